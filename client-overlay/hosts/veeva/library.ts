/** `com.veeva.clm` for content that brings no library. It sends the requests that Veeva's own would. */
import type { Json, JsonObject } from '../../runtime/content';
import { type CallLog, describeCall } from '../call-log';
import { cannedQueries } from './canned-queries';
import { type Ask, define, type Definition } from './definition';

const CALLBACK_MISSING = 2000;
const CALLBACK_INVALID = 2001;
const EMPTY_ARGUMENT = 2002;
const UNEQUAL_ARRAYS = 2003;
const SAVE_FAILED = 2100;
const INVALID_REQUEST = 5;
const HTTP_METHOD = /^(GET|POST|HEAD|PUT|DELETE|CONNECT|OPTIONS|TRACE|PATCH)$/i;

const json = JSON.stringify;
const failure = (code: number, message: string): JsonObject => ({ success: false, code, message });
const isObject = (value: unknown): value is JsonObject => typeof value === 'object' && value !== null;

function checkArguments(parameters: string[], args: unknown[]): JsonObject | undefined {
  const isEmpty = (value: unknown): boolean => value == null || value === '' || (Array.isArray(value) && !value.length);
  const empty = parameters.find((name, index) => !name.endsWith('?') && isEmpty(args[index]));
  return empty ? failure(EMPTY_ARGUMENT, `${empty} is empty`) : undefined;
}

export function createLibrary(send: (request: string) => void, log?: CallLog): Record<string, unknown> {
  const ask: Ask = (request, handler) =>
    new Promise((resolve) => {
      const name = `com_veeva_clm_${handler}`;
      // The app for Windows answers with text.
      const hear = (result: JsonObject | string) => resolve(typeof result === 'string' ? JSON.parse(result) : result);
      Object.assign(window, { [name]: hear });
      const bySegment = /^(saveObject|launch|getDataForObjectV3)/.test(request);
      send(`veeva:${request},${bySegment ? `callback(${name})` : `${name}(result)`}`);
    });
  /** For a call that sends no request, and so would leave no trace. */
  const refuse = (name: string, args: unknown[], result: JsonObject): JsonObject => {
    log?.add('veeva', describeCall(name, args), result, true);
    return result;
  };

  const withCallback =
    (name: string, { parameters, run }: Definition) =>
    (...args: Json[]): JsonObject | undefined => {
      const callback: unknown = args[parameters.length];
      if (callback == null) return refuse(name, args, failure(CALLBACK_MISSING, 'callback is missing'));
      if (typeof callback !== 'function') {
        return refuse(name, args, failure(CALLBACK_INVALID, 'callback is not a JavaScript function'));
      }
      const deliver = (result: JsonObject): unknown =>
        callback(result.success ? result : { ...result, message: `${name}: ${result.message}` });
      const outcome = checkArguments(parameters, args) ?? run(...args);
      if (outcome instanceof Promise) void outcome.then(deliver);
      else deliver(refuse(name, args, outcome));
      return undefined;
    };
  const goTo = (name: string) => (keyMessage: Json, presentation?: Json) => {
    const refusal = checkArguments(['keyMessage'], [keyMessage]);
    return refusal
      ? refuse(name, [keyMessage], refusal)
      : send(`veeva:${name}(${[keyMessage, presentation].filter(Boolean)})`);
  };
  const format =
    (name: string, parameters: string[], request: (...row: Json[]) => string) =>
    (...args: Json[]): JsonObject | string => {
      const columns = parameters.map((_, index) => [args[index]].flat());
      const uneven = columns.some(({ length }) => length !== columns[0].length);
      const refusal =
        checkArguments(parameters, args) ?? (uneven && failure(UNEQUAL_ARRAYS, 'The arrays differ in length'));
      if (refusal) return refuse(name, args, refusal);
      return columns[0]
        .map((_, row) => `veeva:${request(...columns.map((column) => column[row]))},callback();`)
        .join('');
    };

  const definitions = { ...recordFunctions(ask), ...appFunctions(ask), ...cannedQueries(ask) };
  return {
    ...Object.fromEntries(Object.entries(definitions).map(([name, each]) => [name, withCallback(name, each)])),
    runAPIRequest: (request: string) => send(request),
    gotoSlide: goTo('gotoSlide'),
    gotoSlideV2: goTo('gotoSlideV2'),
    nextSlide: () => send('veeva:nextSlide()'),
    prevSlide: () => send('veeva:prevSlide()'),
    formatCreateRecords: format('formatCreateRecords', ['objectArray', 'valueArray'], creation),
    formatUpdateRecords: format('formatUpdateRecords', ['objectNameArray', 'objectIdArray', 'valueArray'], update),
    formatUpdateCurrentRecords: format('formatUpdateCurrentRecords', ['objectArray', 'valueArray'], currentUpdate),
  };
}

function creation(object: Json, values: Json): string {
  return `saveObjectV2(${object}),value(${json(values)})`;
}

function update(object: Json, id: Json, values: Json): string {
  return creation(object, isObject(values) ? { ...values, IdNumber: id } : values);
}

function currentUpdate(object: Json, values: Json): string {
  return `saveObjectV2(${object}),updateCurrentRecord(),value(${json(values)})`;
}

function recordFunctions(ask: Ask): Record<string, Definition> {
  const save = async (object: Json, request: string, handler: string): Promise<JsonObject> => {
    const { objectId, ...result } = await ask(request, handler);
    if (!result.success) return failure(SAVE_FAILED, `Request: veeva:${request} failed: ${result.message}`);
    if (handler === 'updateCurrentRecord') delete result.operation;
    return { ...result, [String(object)]: { ID: objectId } };
  };
  const recordTypeLabels = define('object', (object) =>
    ask(`getRecordTypeLabels(${object})`, 'getRecordTypeLabelsReturn'),
  );

  return {
    getDataForCurrentObject: define('object field', (object, field) =>
      ask(`getDataForObjectV2(${object}),fieldName(${field})`, 'getCurrentObjectField'),
    ),
    getDataForObject: define('object record field', (object, id, field) =>
      ask(`getDataForObjectV2(${object}),objId(${id}),fieldName(${field})`, 'getObjectField'),
    ),
    getUTCdatetime: define('object record field', (object, id, field) =>
      ask(`getDataForObjectV3(${object}),objId(${id}),fieldName(${field}),getUTCdatetime(true)`, 'getUTCdatetime'),
    ),
    createRecord: define('object values', (object, values) => save(object, creation(object, values), 'createRecord')),
    updateRecord: define('object record values', (object, id, values) =>
      save(object, update(object, id, values), 'updateRecord'),
    ),
    updateCurrentRecord: define('object values', (object, values) =>
      save(object, currentUpdate(object, values), 'updateCurrentRecord'),
    ),
    queryRecord: define('object fields where? sort? limit?', (object, fields, where, sort, limit) => {
      const parts = Object.entries({ fields, where, sort: sort == null ? null : json(sort), limit });
      const given = parts.filter(([, value]) => value != null).map(([name, value]) => `${name}(${value})`);
      return ask(`queryObject(${object}),${given}`, 'queryRecordReturn');
    }),
    createMultichannelActivityLine: define('values', (values) =>
      ask(`createActivityLine(),value(${json(values)})`, 'createActivityLine'),
    ),
    getFieldLabel: define('object fields', (object, fields) =>
      ask(`getFieldLabel(${object}),fields(${json(fields)})`, 'getFieldLabelReturn'),
    ),
    getPicklistValueLabels: define('object field', (object, field) =>
      ask(`getPicklistValueLabels(${object}),field(${field})`, 'getPicklistValueLabelsReturn'),
    ),
    getRecordTypeLabels: recordTypeLabels,
    getObjectTypeLabels: recordTypeLabels,
    getObjectLabels: define('objects', (objects) => ask(`getObjectLabels(${json(objects)})`, 'getObjectLabelsReturn')),
  };
}

function appFunctions(ask: Ask): Record<string, Definition> {
  return {
    getAppVersion: define('', () => ask('getAppVersion()', 'appVersion')),
    getApprovedDocument: define('vault_id document_num', async (vault, number) => {
      const { ApprovedDocumentId: ID, ...result } = await ask(
        `getApprovedDocument(${vault},${number})`,
        'approvedDocument',
      );
      return result.success ? { ...result, Approved_Document_vod__c: { ID } } : result;
    }),
    launchApprovedEmail: define('template? fragments?', (template, fragments) =>
      ask(`launchApprovedEmail(${template ?? ''},${fragments ?? ''})`, 'launchApprovedEmail'),
    ),
    launchSelector: define('presentationSlides', (slides) => ask(`launchSelector(${json(slides)})`, 'launchSelector')),
    request: define('request?', (request) => {
      if (!isObject(request)) return failure(INVALID_REQUEST, 'The request must be an object');
      const fault = requestFault(request);
      if (fault) return failure(INVALID_REQUEST, fault);
      const complete = {
        url: request.url,
        method: String(request.method || 'GET').toUpperCase(),
        headers: request.headers || {},
        body: request.body || '',
        timeout: request.timeout || 30,
        expect: String(request.expect || 'text').toLowerCase(),
      };
      return ask(`request(${json(complete)})`, 'requestReturn');
    }),
  };
}

function requestFault({ url, method, headers, timeout, expect }: JsonObject): string | undefined {
  const isText = (value: unknown): boolean => typeof value === 'string';
  if (!url || !isText(url)) return 'url must be a string that is not empty';
  if (method && !HTTP_METHOD.test(String(method))) return 'method must be an HTTP method';
  if (headers && !(isObject(headers) && Object.values(headers).every(isText)))
    return 'headers must be an object of strings';
  if (timeout && !(typeof timeout === 'number' && timeout > 0)) return 'timeout must be a positive number';
  if (expect && !/^(text|blob)$/i.test(String(expect))) return 'expect must be text or blob';
  return undefined;
}
