"""Makes electron/workers/stamps/weights.json. See docs/date-stamps.md.

python train.py FOLDER [STEPS], where npm has installed the @fontsource packages of fonts.txt in FOLDER.
"""
import base64
import json
import random
import sys
import time
from pathlib import Path

import torch
import torch.nn.functional as F
from lines import ALPHABET, HERE, WIDTH, batch_of, outline_font, scenery, style_of
from torch import nn

BATCH, COLUMNS = 32, WIDTH // 4
# Channels in and out, then (down, across) for the kernel, the stride, the padding and the dilation.
LAYERS = [
    (1, 16, (5, 5), (2, 2), (2, 2), (1, 1)),
    (16, 32, (3, 3), (2, 1), (1, 1), (1, 1)),
    (32, 96, (5, 5), (1, 1), (0, 2), (1, 1)),
    (96, 96, (1, 3), (1, 1), (0, 2), (1, 2)),
    (96, 96, (1, 3), (1, 1), (0, 4), (1, 4)),
    (96, len(ALPHABET) + 1, (1, 1), (1, 1), (0, 0), (1, 1)),
]


class Reader(nn.Module):
    def __init__(self):
        super().__init__()
        self.convs = nn.ModuleList(nn.Conv2d(*layer) for layer in LAYERS)
        self.norms = nn.ModuleList(
            (nn.BatchNorm2d if n < 2 else nn.BatchNorm1d)(layer[1]) for n, layer in enumerate(LAYERS[:-1])
        )

    def forward(self, pictures):
        x = (pictures[:, None] - 128) / 64
        for conv, norm in zip(self.convs[:2], self.norms[:2]):
            x = F.relu(norm(conv(x)))
        x = x.permute(0, 3, 2, 1).flatten(2)
        for conv, norm in zip(self.convs[2:], self.norms[2:]):
            y = F.relu(norm(along_line(x, conv))).view(BATCH, COLUMNS, -1)
            x = x + y if x.shape == y.shape else y
        return along_line(x, self.convs[-1]).view(BATCH, COLUMNS, -1).log_softmax(2).transpose(1, 2)


def along_line(x, conv):
    """A convolution over whole columns as one product of matrices, which a processor does faster."""
    padded = F.pad(x, (0, 0, conv.padding[1], conv.padding[1]))
    starts = [n * conv.dilation[1] for n in range(conv.kernel_size[1])]
    patches = torch.cat([padded[:, start : start + COLUMNS] for start in starts], 2)
    return F.linear(patches.flatten(0, 1), conv.weight.permute(0, 3, 2, 1).flatten(1), conv.bias)


def loss_of(scores, written, guided):
    labels = [[ALPHABET.index(char) + 1 for char, _ in line] for line in written]
    flat, lengths = torch.tensor(sum(labels, [])), [len(line) for line in labels]
    loss = F.ctc_loss(scores.permute(2, 0, 1), flat, [COLUMNS] * BATCH, lengths, reduction="sum", zero_infinity=True)
    if guided:
        # Told at first where each character stands, it learns in a fraction of the time.
        rows = [row for row, line in enumerate(written) for _ in line]
        columns = [min(COLUMNS - 1, int(middle / 4)) for line in written for _, middle in line]
        loss = loss - guided * scores[rows, flat, columns].sum()
    return loss / len(flat)


def exported(reader):
    """With the norms folded in, and a byte for each weight."""
    for conv, norm in zip(reader.convs, [*reader.norms, None]):
        conv = nn.utils.fuse_conv_bn_eval(conv, norm) if norm else conv
        weights = conv.weight.detach().permute(0, 3, 2, 1).flatten(1)
        scales = weights.abs().amax(1) / 127
        packed = (weights / scales[:, None]).round().to(torch.int8).numpy().tobytes()
        shape = {key: getattr(conv, name) for key, name in SHAPE.items()}
        numbers = {"scales": scales, "biases": conv.bias}
        rounded = {key: [float(f"{value:.5g}") for value in values.tolist()] for key, values in numbers.items()}
        yield {**shape, **rounded, "weights": base64.b64encode(packed).decode()}


SHAPE = {"kernel": "kernel_size", "stride": "stride", "padding": "padding", "dilation": "dilation"}


def main(folder, steps="3500"):
    steps = int(steps)
    random.seed(1)
    torch.manual_seed(1)
    torch.set_num_threads(1)
    torch.set_flush_denormal(True)
    packages = [Path(folder, "node_modules/@fontsource", name) for name in (HERE / "fonts.txt").read_text().split()]
    fonts = [outline_font(path) for package in packages for path in sorted(package.glob("files/*-latin-[47]00-normal.woff"))]
    styles, backdrop = [style_of(fonts) for _ in range(200)], scenery()
    reader = Reader().to(memory_format=torch.channels_last)
    optimiser = torch.optim.AdamW(reader.parameters(), weight_decay=0.05)
    schedule = torch.optim.lr_scheduler.OneCycleLR(optimiser, 6e-3, total_steps=steps, pct_start=0.05)
    mean = 0
    for step in range(1, steps + 1):
        if step % 4 == 0:
            styles[step // 4 % len(styles)] = style_of(fonts)
        pictures, written = batch_of(BATCH, styles, backdrop)
        loss = loss_of(reader(pictures), written, max(0, 1 - step / 250))
        optimiser.zero_grad()
        loss.backward()
        nn.utils.clip_grad_norm_(reader.parameters(), 2)
        optimiser.step()
        schedule.step()
        mean += loss.item() / 250
        if step % 250 == 0:
            print(f"step {step}: loss {mean:.3f} a character, {time.process_time():.0f} s", flush=True)
            mean = 0
            model = {"alphabet": ALPHABET, "layers": list(exported(reader.eval()))}
            (HERE / "../../electron/workers/stamps/weights.json").write_text(json.dumps(model) + "\n")
            reader.train()


if __name__ == "__main__":
    main(*sys.argv[1:])
