import type { JsonObject } from '../runtime/content';
import { extendParent } from './bridges';
import { describeCall } from './call-log';
import type { Host, HostContext, PlayerContext } from './host';
import { fieldValue } from './records';
import { currentSlide, goToSlide, orderedSlides, slideInFile } from './slides';
import { blockSwipes } from './swipes';

/** Each field of a customer, with the Account fields that may hold it. */
const CUSTOMER_FIELDS = {
  id: ['ID'],
  onekeyid: ['OneKeyId', 'External_ID_vod__c', 'ID'],
  firstname: ['FirstName'],
  lastname: ['LastName'],
  email: ['Email', 'PersonEmail'],
  specialty: ['Specialty', 'Specialty_1_vod__c'],
};

/** The customer and the presentation, as both of IQVIA's players describe them. A sequence is one slide. */
export function callContext({ deck, records }: PlayerContext): {
  customers: JsonObject[];
  presentations: JsonObject[];
} {
  const customers = (records.of('Account') ?? []).slice(0, 1).map((account) => {
    const pick = (fields: string[]) =>
      fields.map((field) => fieldValue(account, field)).find((value) => value !== null);
    const addresses = records.of('Address')?.filter((address) => {
      const owner = fieldValue(address, 'Account_vod__c');
      return owner === null || owner === pick(['ID']);
    });
    return {
      ...Object.fromEntries(Object.entries(CUSTOMER_FIELDS).map(([name, fields]) => [name, pick(fields) ?? ''])),
      segments: pick(['Segments']) ?? [],
      addresses: pick(['Addresses']) ?? addresses ?? [],
    };
  });
  const sequences = deck.slides().map(({ id }) => ({ id, name: id }));
  return { customers, presentations: [{ name: deck.presentation().name, sequences }] };
}

/** IQVIA MI Touch, whose content calls functions of its parent frame. */
export function miTouch(context: HostContext): Host {
  const { content, log, warn } = context;
  const logged =
    (name: string, act?: (...args: unknown[]) => unknown) =>
    (...args: unknown[]): unknown => {
      if (context.isMuted()) return undefined;
      const result = act?.(...args);
      log.add('iqvia', describeCall(name, args), result);
      return result;
    };

  extendParent({
    navigateToSequence: logged('navigateToSequence', (id, mode) => {
      const slide = slideInFile(content, String(id), 'iqvia');
      if (slide) goToSlide(slide, mode !== 'noanimation');
      else warn('unknown-slide', `navigateToSequence: no slide of this project is "${id}".`, String(id));
    }),
    getCurrentSequence: logged('getCurrentSequence', () =>
      orderedSlides(content).findIndex(({ id }) => id === currentSlide()),
    ),
    onEnterPage: logged('onEnterPage'),
    addData: logged('addData'),
    addAsset: logged('addAsset'),
    PDFHelper: { OpenPDF: logged('PDFHelper.OpenPDF', (path) => void open(String(path), '_blank', 'noopener')) },
    current_presentation: 0,
    get context() {
      return callContext(context);
    },
    // At the top level this is a global, and content may have one of the same name.
    set context(value: unknown) {
      Object.defineProperty(this, 'context', { value, writable: true });
    },
  });
  blockSwipes(({ target, direction }) => target.closest(`[data-prevent-${direction}-swipe="true"]`) !== null);
  return {};
}
