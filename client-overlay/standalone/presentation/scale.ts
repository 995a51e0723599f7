/** `adaptationScale`: the presentation has the size of its first target device, and is scaled to the window. */
import type { JsonObject } from '../../runtime/content';

interface Settings {
  adaptationScale?: boolean | { proportional?: boolean; resetViewport?: boolean };
  targetDevices?: { resolution?: string; dpr?: number; viewport?: { width?: unknown; height?: unknown } }[];
}

/** Undefined for a device that states no size. */
function sizeOf([device]: Settings['targetDevices'] = []): { width: number; height: number } | undefined {
  const pixels = String(device?.resolution).split(/x/i).map(parseFloat);
  const [width, height] = [device?.viewport?.width, device?.viewport?.height].map(
    (stated, index) => parseFloat(String(stated)) || pixels[index] / (Number(device?.dpr) || 1),
  );
  return width > 0 && height > 0 ? { width, height } : undefined;
}

export function adaptScale(settings: JsonObject): void {
  const { adaptationScale, targetDevices } = settings as Settings;
  const size = Array.isArray(targetDevices) && sizeOf(targetDevices);
  if (!adaptationScale || !size) return;
  const { width, height } = size;
  const { proportional = true, resetViewport = false } = adaptationScale === true ? {} : adaptationScale;
  setViewport(resetViewport ? 'width=device-width, height=device-height' : `width=${width}, height=${height}`);

  // A sheet, because Vue replaces the element.
  const sheet = document.head.appendChild(document.createElement('style'));
  const fit = () => {
    const room = document.compatMode === 'BackCompat' ? { clientWidth: innerWidth, clientHeight: innerHeight } : null;
    const { clientWidth, clientHeight } = room ?? document.documentElement;
    let [across, down] = [clientWidth / width, clientHeight / height];
    if (proportional) across = down = Math.min(across, down);
    const [left, top] = [clientWidth - width * across, clientHeight - height * down].map((spare) =>
      Math.max(0, Math.floor(spare / 2)),
    );
    sheet.textContent = `html { overflow: hidden !important }
      #app { position: fixed !important; top: 0 !important; left: 0 !important; margin: 0 !important;
        width: ${width}px !important; height: ${height}px !important; transform-origin: 0 0 !important;
        transform: translate(${left}px, ${top}px) scale(${across}, ${down}) !important }`;
  };
  // The second time, the scroll bars are gone.
  fit();
  fit();
  addEventListener('resize', fit);
}

function setViewport(size: string): void {
  const stated = document.querySelector<HTMLMetaElement>('meta[name=viewport]');
  const meta = stated ?? document.head.appendChild(Object.assign(document.createElement('meta'), { name: 'viewport' }));
  meta.content = `${size}, ${/user-scalable\s*=\s*\w+/i.exec(meta.content)?.[0] ?? 'user-scalable=no'}`;
}
