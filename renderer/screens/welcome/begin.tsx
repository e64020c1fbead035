import { CassetteTape, Images, type LucideIcon, PackageOpen, Palette } from 'lucide-react';
import { Button, LinkButton } from '../../ui/button.tsx';
import { NamingQuestion } from '../filing/naming-question.tsx';
import { pickAndImport, pickTapes } from '../frame/importing.ts';
import { openSample } from '../frame/sample.tsx';
import { openOverlay } from '../frame/store.ts';
import './begin.css';

const ways: { icon: LucideIcon; name: string; detail: string; begin: () => unknown }[] = [
  {
    icon: Images,
    name: 'Photos and videos',
    detail: 'From a scanner, a camera or a phone',
    begin: () => pickAndImport('files'),
  },
  { icon: CassetteTape, name: 'A tape', detail: 'A long recording, to be cut into its scenes', begin: pickTapes },
  {
    icon: PackageOpen,
    name: 'A Flickr export',
    detail: 'Or one from Google Photos or WordPress',
    begin: () => openOverlay('move-in'),
  },
  {
    icon: Palette,
    name: 'A sample library',
    detail: 'To try things on, apart from your own',
    begin: openSample,
  },
];

/** What an empty library shows. `isNew`: nothing has been filed in it yet. */
export function Begin({ isNew }: { isNew: boolean }) {
  return (
    <div className="begin">
      <div className="begin-middle">
        <h2>Bring in your photos and videos</h2>
        <p className="dim">You can look them over before they are added.</p>
        <div className="begin-ways">
          {ways.map(({ icon: Icon, name, detail, begin }, at) => (
            <Button
              key={name}
              className="begin-way"
              autoFocus={at === 0 && document.activeElement === document.body}
              onPress={() => void begin()}
            >
              <Icon size={24} />
              <span>
                <strong>{name}</strong> <span className="dim">{detail}</span>
              </span>
            </Button>
          ))}
        </div>
        <p className="dim">
          Or drop files on this window, or{' '}
          <LinkButton onPress={() => void pickAndImport('folders')}>choose a whole folder…</LinkButton>
        </p>
        {isNew && <NamingQuestion />}
      </div>
    </div>
  );
}
