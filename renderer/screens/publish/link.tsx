import { Copy } from 'lucide-react';
import type { ReactNode } from 'react';
import { qrSvg } from '#shared/site/qr';
import { shell } from '../../api.ts';
import { Button } from '../../ui/button.tsx';
import { attempt, toast } from '../../ui/toast.tsx';

interface LinkProps {
  whose: string;
  /** The site's own address, which may not be known yet. */
  site: string;
  link: string;
  children?: ReactNode;
}

export function Link({ whose, site, link, children }: LinkProps) {
  const text = site + link;
  return (
    <div className="publish-link" role="group" aria-label={`The link for ${whose}`}>
      {site && <img src={`data:image/svg+xml,${encodeURIComponent(qrSvg(text))}`} alt={`QR code for ${whose}`} />}
      <div className="form">
        <code className="field-fixed">{text}</code>
        {!site && <p className="dim">Give the site’s web address to get a whole link, and a QR code.</p>}
        <div className="line">
          <Button
            isDisabled={!site}
            onPress={() => void attempt(shell('copyText', { text }).then(() => toast('Copied the link')))}
          >
            <Copy size={15} />
            Copy the link
          </Button>
          {children}
        </div>
      </div>
    </div>
  );
}
