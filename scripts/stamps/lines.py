"""Draws lines of burnt-in text as a worn tape shows them, to train on."""
import random
from pathlib import Path

import numpy as np
import torch
import torch.nn.functional as F
from PIL import Image, ImageDraw, ImageFont

# Class 0 is "no character here".
ALPHABET = " 0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ./-:'"
# Lines are drawn at twice the size at which they are read.
HEIGHT, WIDTH, MARGIN = 40, 288, 12
MONTHS = "JAN FEB MAR APR MAY JUN JUL AUG SEP OCT NOV DEC".split()
WORDS = "AM PM REC PLAY SP LP AUTO DATE PAUSE STBY ZOOM TAPE END CH JUNE JULY SEPT".split()
HERE = Path(__file__).parent
BLOCKS = {line[0]: line.split()[1:] for line in (HERE / "blocks.txt").read_text().splitlines()}
between, pick = random.uniform, random.choice


def chance(share):
    return random.random() < share


def outline_font(path):
    """Each character as a picture 96 high, in which a digit stands from 16 to 80."""
    _, top, _, bottom = ImageFont.truetype(path, 100).getbbox("8")
    font = ImageFont.truetype(path, round(6400 / (bottom - top)))
    glyphs = {}
    for char in ALPHABET[1:] + ",":
        glyphs[char] = Image.new("L", (round(font.getlength(char)), 96))
        ImageDraw.Draw(glyphs[char]).text((0, 80), char, 255, font, anchor="ls")
    return glyphs


def block_font():
    """A character generator's font: 5 by 7 dots, as squares or as joined strokes."""
    glyphs, joined, gap, pen = {}, chance(0.5), pick([9, 9, 14, 18]), random.randint(7, 12)
    for char, shapes in BLOCKS.items():
        dots = {(x, y) for y, row in enumerate(pick(shapes).split("/")) for x, dot in enumerate(row) if dot == "#"}
        glyphs[char] = Image.new("L", (46 + gap, 96))
        draw = ImageDraw.Draw(glyphs[char])
        for x, y in dots:
            cx, cy = gap / 2 + 4.6 + x * 9.15, 20.6 + y * 9.15
            half = pen / 2 if joined else 4.4
            (draw.ellipse if joined else draw.rectangle)((cx - half, cy - half, cx + half, cy + half), 255)
            for dx, dy in [(1, 0), (0, 1), (1, 1), (-1, 1)] if joined else []:
                if (x + dx, y + dy) in dots and not (dx and dy and ((x + dx, y) in dots or (x, y + dy) in dots)):
                    draw.line((cx, cy, cx + dx * 9.15, cy + dy * 9.15), 255, pen)
    return glyphs


def spread(mask, left, right, up, down):
    wide = np.maximum.reduce([np.roll(mask, shift, 1) for shift in range(-left, right + 1)])
    return np.maximum.reduce([np.roll(wide, shift, 0) for shift in range(-up, down + 1)])


def style_of(fonts):
    """One camcorder's lettering: each character's fill and outline, and how far it moves the pen."""
    blocky = chance(0.3)
    glyphs = block_font() if blocky else dict(pick(fonts))
    if not blocky and chance(0.3):
        zero = glyphs["0"] = glyphs[pick("0O")].copy()
        left, top, right, bottom = zero.getbbox()
        inset = between(6, 18)
        ImageDraw.Draw(zero).line((right - 7, top + inset, left + 7, bottom - inset), 255, random.randint(5, 10))
    cell = glyphs["8"].width
    tall = between(24.5, 31) / 64
    wide = between(15, 33) / cell
    pitch = cell * wide * (between(1, 1.12) if chance(0.6) else between(1.1, 1.45))
    fixed, narrow_marks = chance(0.8), chance(0.15)
    grid = pick([8, 8, 10.7, 12.8, 16]) / 64 if not blocky and chance(0.35) else 0
    bold, heavy = pick([0, 0, 0, 1, 1, 2, 3]), pick([0, 0, 0, 1])
    edge = pick([(1, 1, 1, 1), (2, 2, 2, 2), (2, 2, 2, 2), (3, 3, 2, 2), (0, 3, 0, 2), (2, 2, 0, 0), (0, 0, 0, 0)])
    slant = between(0.05, 0.2) if chance(0.04) else 0
    style = {" ": (None, None, pitch * (1 if fixed else between(0.7, 1)))}
    for char, glyph in glyphs.items():
        width = min(glyph.width, cell * 1.1) if fixed else glyph.width
        size = (max(2, round(width * wide * between(0.95, 1.05))), round(96 * tall))
        if grid:
            coarse = glyph.resize((max(2, round(glyph.width * grid * 1.2)), round(96 * grid)), Image.BOX)
            level = min(110, coarse.getextrema()[1] * 0.6)
            glyph = coarse.point([255 * (value > level) for value in range(256)])
        glyph = glyph.resize(size, Image.BOX)
        canvas = Image.new("L", (size[0] + 12, HEIGHT + 2 * MARGIN))
        canvas.paste(glyph, (6 - bold // 2, (canvas.height - size[1]) // 2))
        if slant:
            canvas = canvas.transform(canvas.size, Image.AFFINE, (1, slant, -slant * 32, 0, 1, 0), Image.BILINEAR)
        fill = spread(np.asarray(canvas), 0, bold, 0, heavy)
        step = pitch if fixed else size[0] + pitch - cell * wide + bold
        style[char] = (fill, spread(fill, *edge), step * (0.6 if narrow_marks and fixed and char in ".:'" else 1))
    return style


def text_of():
    """Numbers are drawn evenly, so that the reader learns shapes and not which dates are likely."""

    def digits(count):
        return "".join(random.choices("01234567890168", k=count))

    def field():
        return pick([digits(2), digits(2), "1" + digits(1), " " + digits(1), digits(1)])

    mark = pick(["", ".", ". ", " ", " ", ", "])
    year = pick([digits(4), "19" + digits(2), "200" + digits(1), digits(2), "'" + digits(2)])
    kind = random.random()
    if kind < 0.24:
        return f"{pick(MONTHS)}{pick(['. ', '.', ' ', ' '])}{field()}{mark or ' '}{year}"
    if kind < 0.3:
        return pick(" .-/").join([field(), pick(MONTHS), year])
    if kind < 0.7:
        return pick("  ..//-").join([field(), field(), year] if chance(0.7) else [year, field(), field()])
    if kind < 0.82:
        time = ":".join([field(), digits(2), digits(2)][: pick([2, 3])])
        return pick([time, f"{pick(['AM', 'PM'])} {time}", f"{time}{pick(['', ' '])}{pick(['AM', 'PM'])}"])
    if kind < 0.86:
        return f"{pick(WORDS)} {pick(WORDS + [digits(3)])}"
    if kind < 0.93:
        return "".join(random.choices(ALPHABET + "   ", k=random.randint(4, 12)))
    return ""


def write(masks, style, text, x, top):
    """Gives the characters that fit, each with its middle."""
    written = []
    for char in text:
        fill, edge, step = style.get(char) or style["."]
        if fill is not None:
            left = round(x + (step - fill.shape[1]) / 2)
            if left + fill.shape[1] > WIDTH:
                break
            if left >= 0:
                rows = slice(max(0, top - MARGIN), min(HEIGHT, top + HEIGHT + MARGIN))
                for mask, glyph in zip(masks, (fill, edge)):
                    place = mask[rows, left : left + glyph.shape[1]]
                    np.maximum(place, glyph[rows.start - top + MARGIN : rows.stop - top + MARGIN], out=place)
                written.append(("." if char == "," else char, x + step / 2))
        elif written and written[-1][0] != " ":
            written.append((" ", x + step / 2))
        x += step
    return written[:-1] if written and written[-1][0] == " " else written


def scenery(size=1536):
    """Patches, edges, foliage and railings, of every scale."""

    def field(across, down):
        return F.interpolate(torch.randn(1, 1, down, across), (size, size), mode="bicubic")[0, 0]

    picture = 0.5 * field(12, 24)
    for across, down in [(24, 24), (60, 60), (200, 20), (20, 200), (160, 160), (300, 300)]:
        picture += 0.55 * torch.tanh(3 * field(across, down)) * (field(10, 30) - 0.2).clamp(0, 1.3)
    return (picture / picture.std()).numpy()


def blurred(pictures, across, down):
    """Each by its own amounts."""
    for sigma, shape in ((across, (1, 9)), (down, (9, 1))):
        kernel = torch.exp(-0.5 * (torch.arange(-4.0, 5) / sigma[:, None]) ** 2)
        kernel = (kernel / kernel.sum(1, keepdim=True)).view(-1, 1, *shape)
        padded = F.pad(pictures[None], (shape[1] // 2,) * 2 + (shape[0] // 2,) * 2, mode="replicate")
        pictures = F.conv2d(padded, kernel, groups=len(pictures))[0]
    return pictures


def batch_of(count, styles, backdrop):
    """Pictures from 0 to 255, and what is written in each."""
    masks = np.zeros((count, 2, HEIGHT, WIDTH), np.uint8)
    behind, written = [], []
    for mask in masks:
        style, text = pick(styles), text_of()
        spare = WIDTH - 12 - sum((style.get(char) or style["."])[2] for char in text)
        top = round(random.triangular(-4, 4))
        written.append(write(mask, style, text, 6 + between(0, max(0, spare)), top))
        if chance(0.4):
            write(mask, style, text_of(), between(0, 80), top + pick([-1, 1]) * random.randint(33, 42))
        y, x = (random.randrange(len(backdrop) - side) for side in (HEIGHT, WIDTH))
        behind.append(backdrop[y : y + HEIGHT // 2, x : x + WIDTH // 2])

    def each(low, high, power=1):
        return low + (high - low) * torch.rand(count, 1, 1) ** power

    fill, edge = (F.avg_pool2d(torch.from_numpy(masks).float(), 2) / 255).unbind(1)
    white = each(245, 165, 2)
    outlined = ((edge - fill).sum((1, 2), keepdim=True) > 1) | (fill.sum((1, 2), keepdim=True) == 0)
    picture = each(15, 235) * torch.where(outlined, 1, white / 330) + each(0, 70, 1.5) * torch.from_numpy(np.stack(behind))
    picture = picture.clamp(10, 245)
    picture = picture + (edge - fill) * (each(10, 70, 2).minimum(picture) - picture) + fill * (white - picture)
    picture = blurred(picture, each(0.4, 1.7, 1.4).flatten(), each(0.3, 0.9).flatten())
    # A VCR sharpens what the tape has blurred, and leaves an echo to the right.
    picture = picture + each(0, 0.7, 2) * (picture - (picture.roll(2, 2) + picture.roll(-2, 2)) / 2)
    picture = picture + each(0, 0.35, 3) * (picture.roll(1, 2) - picture)
    # Rows wobble, and fields mix.
    wobble = each(0, 0.35, 2) * torch.randn(count, HEIGHT // 2, 1)
    picture = picture + wobble * (picture.roll(1, 2) - picture.roll(-1, 2)) / 2
    picture = picture + each(0, 0.6, 4) * torch.rand(count, HEIGHT // 2, 1) * (picture.roll(pick([-1, 1]), 1) - picture)
    grain = torch.randn_like(picture)
    return (picture + each(0.5, 7, 2) * (grain + grain.roll(1, 2))).clamp(0, 255), written
