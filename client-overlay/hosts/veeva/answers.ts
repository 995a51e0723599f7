import type { JsonObject } from '../../runtime/content';
import type { PlayerContext } from '../host';
import { fieldValue, sameObject } from '../records';
import { Crm } from './crm';
import { FAILED, parseJson, parseList, parseObject, Refusal, type Request } from './request';
import { recordTypeName } from './schema';

/** Late enough for the library to send `getApprovedDocument` as one request. */
const APP_VERSION = '262.0.100';

/** The result's fields beside `success`; undefined when the app does not answer. Throws a `Refusal`. */
export type Answer = (request: Request) => JsonObject | undefined | void;

/** What the app does for each request, by its name in lower case. */
export function answers(context: PlayerContext): Map<string, Answer> {
  const { deck, records, warn } = context;
  const crm = new Crm(context);

  const fileOf = (keyMessage: string): string => {
    const record = records.of('KeyMessage')?.find((row) => fieldValue(row, 'Vault_External_Id_vod__c') === keyMessage);
    return String((record && fieldValue(record, 'Media_File_Name_vod__c')) ?? keyMessage);
  };
  const gotoSlide: Answer = ({ argument }) => {
    const [keyMessage = '', presentation] = argument.split(',').map((part) => part.trim());
    const deadEnd = deck.openKeyMessage(fileOf(keyMessage), presentation);
    if (deadEnd) throw new Refusal(deadEnd.message, FAILED, deadEnd.needle, deadEnd.code);
  };
  const getField: Answer = (request) => crm.getField(request);
  const save: Answer = (request) => crm.save(request.argument, request);

  const recordTypeLabels: Answer = ({ argument: object }) => {
    const types = crm.rows('RecordType').filter((type) => sameObject(String(fieldValue(type, 'SobjectType')), object));
    return { [object]: labels(types.map(recordTypeName)) };
  };

  const table: Record<string, Answer> = {
    gotoSlide,
    gotoSlideV2: gotoSlide,
    nextSlide: () => deck.next(),
    prevSlide: () => deck.previous(),
    getDataForObject: getField,
    getDataForObjectV2: getField,
    getDataForObjectV3: getField,
    queryObject: (request) => crm.query(request),
    saveObject: save,
    saveObjectV2: save,
    createActivityLine: (request) => crm.save('Multichannel_Activity_Line_vod__c', request),
    getAppVersion: () => ({ Version: APP_VERSION }),
    getRecordTypeLabels: recordTypeLabels,
    getObjectTypeLabels: recordTypeLabels,

    getFieldLabel({ argument: object, parts }) {
      const fields = parseList(parts.get('fields'));
      for (const field of fields) crm.requireField(object, field);
      return { [object]: labels(fields) };
    },
    getPicklistValueLabels({ argument: object, parts }) {
      const field = parts.get('field') ?? '';
      crm.requireField(object, field);
      const values = crm.rows(object).flatMap((row) => fieldValue(row, field) ?? []);
      return { [object]: { [field]: labels(values.map(String)) } };
    },
    getObjectLabels({ argument }) {
      const objects = parseList(argument);
      for (const object of objects) crm.rows(object);
      return labels(objects);
    },
    getApprovedDocument({ argument }) {
      const [vault, number] = parseList(argument);
      const has = (row: JsonObject, field: string, value: string) => String(fieldValue(row, field)) === value;
      const found = crm
        .rows('Approved_Document_vod__c')
        .find((row) => has(row, 'Vault_Instance_ID_vod__c', vault) && has(row, 'Vault_Document_ID_vod__c', number));
      if (found) return { ApprovedDocumentId: fieldValue(found, 'ID') };
      const fields = `Vault_Instance_ID_vod__c "${vault}" and Vault_Document_ID_vod__c "${number}"`;
      throw new Refusal(`No sample record of Approved_Document_vod__c has ${fields}.`, FAILED, vault);
    },
    launchApprovedEmail: () => ({}),
    launchSelector({ argument }) {
      parseJson(argument);
      return {};
    },
    request({ argument }) {
      const { url, method = 'GET' } = parseObject(argument);
      const response = records.of('HttpResponse')?.find((row) => {
        const pattern = String(fieldValue(row, 'url'));
        const sameUrl = pattern.endsWith('*') ? String(url).startsWith(pattern.slice(0, -1)) : pattern === url;
        return sameUrl && String(fieldValue(row, 'method') ?? method).toUpperCase() === method;
      });
      if (!response) {
        const advice = 'Add an HttpResponse record with its "url" and "body" to .ewizard/preview.json.';
        warn('veeva-no-response', `request() is never sent, and ${url} has no sample answer. ${advice}`, String(url));
        return { data: { statusCode: 404, body: '' } };
      }
      const body = fieldValue(response, 'body') ?? '';
      const statusCode = fieldValue(response, 'statusCode') ?? 200;
      return { data: { statusCode, body: typeof body === 'string' ? body : JSON.stringify(body) } };
    },
  };
  return new Map(Object.entries(table).map(([name, answer]) => [name.toLowerCase(), answer]));
}

/** `Specialty_1_vod__c` is labelled `Specialty 1`, and `FirstName` `First Name`. */
function labels(names: string[]): JsonObject {
  const label = (name: string): string =>
    name
      .replace(/(_vod)?(__(c|v|sys))?$/, '')
      .replace(/_+/g, ' ')
      .replace(/([a-z])([A-Z])/g, '$1 $2');
  return Object.fromEntries(names.map((name) => [name, label(name)]));
}
