/** The ways by which a request reaches Veeva's app, in the order in which Veeva's own library tries them. */

interface Library {
  gotoSlide?(keyMessage: string, presentation: string): unknown;
  nextSlide?(): unknown;
  prevSlide?(): unknown;
}

export type VeevaPage = Window & {
  com?: { veeva?: { clm?: Library } };
  webkit?: { messageHandlers?: { veeva?: { postMessage(message: object): void } } };
};

const page = window as VeevaPage;
let requests = 0;

/** In a remote meeting the page is framed, and an answer comes as a message under the number of its request. */
function postToParent(request: string): void {
  const cut = request.lastIndexOf('),') + 1;
  const number = ++requests;
  const callback = /^,(?:callback\()?([\w$]+)/.exec(request.slice(cut))?.[1];
  const listener = ({ data, source }: MessageEvent) => {
    let answer;
    try {
      answer = JSON.parse(data);
    } catch {
      return;
    }
    if (source !== parent || Number(answer?.callback) !== number) return;
    removeEventListener('message', listener);
    Reflect.get(window, callback!)?.(answer);
  };
  if (callback) addEventListener('message', listener);
  parent.postMessage(cut ? `${request.slice(0, cut)},${number}` : request, '*');
}

/** Undefined in an ordinary browser. */
export function transport(): ((request: string) => void) | undefined {
  const windows = Reflect.get(window, 'external') as { notify?(request: string): void } | undefined;
  const handler = page.webkit?.messageHandlers?.veeva;
  const isIos =
    /iPad|iPhone/.test(navigator.userAgent) || (/Mac/.test(navigator.userAgent) && navigator.maxTouchPoints > 1);
  if (self !== top) return postToParent;
  if (windows && 'notify' in windows) return (request) => windows.notify!(request);
  if (handler) return (message) => handler.postMessage({ message });
  if (isIos)
    return (request) => location.assign(request.replace(/:(.*)/s, (_, rest) => `:${encodeURIComponent(rest)}`));
}

/** With no app to hear it, a move goes to the package's folder beside this one, as a reviewer has unpacked it. */
export function send(request: string): void {
  const deliver = transport();
  if (deliver) return deliver(request);
  const name = /^veeva:gotoSlide\((.*)\.zip[,)]/.exec(request)?.[1];
  if (name) location.assign(`../${encodeURIComponent(name)}/index.html`);
}
