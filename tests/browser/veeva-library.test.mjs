// The `com.veeva.clm` that content without a library finds.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { deck, serve } from './harness.mjs';
import { logged, problem, slide } from './preview.mjs';

const PRICE = { RecordTypeId: 'list', Start_Date_vod__c: '2000-01-01', End_Date_vod__c: '2999-01-01' };
const records = {
  Account: [
    { ID: 'a1', Name: 'Ann (A), "Sample"', Rank__c: 9, Tier__c: 'Gold', Seen__c: '2031-03-04T12:00:00+02:00' },
    { ID: 'a2', Name: "Bob O'Sample", Rank__c: 10, Tier__c: 'Gold', Key__c: true, Account_Group_vod__c: 'north' },
    { ID: 'a3', Name: 'Cy Sample', Rank__c: 2, Tier__c: 'Silver', Key__c: false },
  ],
  Address_vod__c: [
    { ID: 'd1', Account_vod__c: 'a1', City_vod__c: 'Lviv' },
    { ID: 'd2', Account_vod__c: 'a2' },
  ],
  RecordType: [{ ID: 'list', SobjectType: 'Pricing_Rule_vod__c', Name_vod__c: 'List_Price_Rule_vod', IsActive: true }],
  Product_vod__c: [
    { ID: 'p1', Product_Type_vod__c: 'Order', Parent_Product_vod__c: null },
    { ID: 'p2', Product_Type_vod__c: 'Kit Item', Parent_Product_vod__c: 'p1' },
  ],
  Product_Group_vod__c: [{ ID: 'g1', Product_vod__c: 'p1', Product_Catalog_vod__c: 'c1' }],
  Pricing_Rule_vod__c: [
    { ID: 'everyone', Product_vod__c: 'p1', ...PRICE },
    { ID: 'group', Product_vod__c: 'p1', Account_Group_vod__c: 'north', ...PRICE },
    { ID: 'expired', Product_vod__c: 'p1', ...PRICE, End_Date_vod__c: '2001-01-01' },
  ],
  Order_vod__c: [
    { ID: 'o1', Account_vod__c: 'a1', Order_Date_vod__c: '2030-01-01' },
    { ID: 'o2', Account_vod__c: 'a1', Order_Date_vod__c: '2031-01-01' },
  ],
  Order_Line_vod__c: [{ ID: 'l1', Order_vod__c: 'o1' }],
  Survey_Question_vod__c: [
    { ID: 'q2', Survey_vod__c: 's1', Order_vod__c: 10 },
    { ID: 'q1', Survey_vod__c: 's1', Order_vod__c: 9 },
  ],
  Survey_Target_vod__c: [{ ID: 't1', Survey_vod__c: 's1', Account_vod__c: 'a1' }],
  Question_Response_vod__c: [{ ID: 'r1', Survey_Target_vod__c: 't1' }],
  Approved_Document_vod__c: [{ ID: 'doc', Vault_Instance_ID_vod__c: 'vault', Vault_Document_ID_vod__c: '7' }],
  HttpResponse: [{ url: 'https://api.example.com/*', body: { dose: 5 } }],
};

async function start(t, slides = { one: slide('One'), two: slide('Two') }, files = {}) {
  const wiz = await serve(t, deck(slides, { '.ewizard/preview.json': { records }, ...files }), [
    '--target-system',
    'veeva',
  ]);
  const page = await wiz.open();
  const call = (name, ...args) =>
    page.evaluate(([name, args]) => new Promise((done) => window.com.veeva.clm[name](...args, done)), [name, args]);
  return { wiz, page, call };
}

test('every function answers from the sample records', async (t) => {
  const { page, call } = await start(t);
  const requests = [];
  page.on('request', (request) => requests.push(request.url()));
  const ids = (object, ...list) => ({ [object]: list.map((ID) => ({ ID })), record_count: list.length });
  const cases = [
    [['getDataForCurrentObject', 'Account', 'Name'], { Account: { Name: 'Ann (A), "Sample"' } }],
    [['getDataForCurrentObject', 'Address', 'City_vod__c'], { Address: { City_vod__c: 'Lviv' } }],
    [
      ['getDataForCurrentObject', 'KeyMessage', 'Media_File_Name_vod__c'],
      { KeyMessage: { Media_File_Name_vod__c: 'Test deck_one.zip' } },
    ],
    [['getDataForCurrentObject', 'Presentation', 'Name'], { Presentation: { Name: 'Test deck' } }],
    [['getDataForObject', 'Account', 'a3', 'Rank__c'], { Account: { Rank__c: 2 } }],
    [['getUTCdatetime', 'Account', 'a1', 'Seen__c'], { Account: { Seen__c: '2031-03-04T10:00:00.000Z' } }],
    [['getFieldLabel', 'Account', ['FirstName', 'Rank__c']], { Account: { FirstName: 'First Name', Rank__c: 'Rank' } }],
    [['getPicklistValueLabels', 'Account', 'Tier__c'], { Account: { Tier__c: { Gold: 'Gold', Silver: 'Silver' } } }],
    [
      ['getRecordTypeLabels', 'Pricing_Rule_vod__c'],
      { Pricing_Rule_vod__c: { List_Price_Rule_vod: 'List Price Rule' } },
    ],
    [['getObjectLabels', ['Order_Line_vod__c']], { Order_Line_vod__c: 'Order Line' }],
    [['getAppVersion'], { Version: '262.0.100' }],
    [['getApprovedDocument', 'vault', '7'], { Approved_Document_vod__c: { ID: 'doc' } }],
    [['launchApprovedEmail', 'doc', ['f1', 'f2']], {}],
    [['launchSelector', [{ deck: ['one.zip'] }]], {}],
    [['request', { url: 'https://api.example.com/dose?x=(1' }], { data: { statusCode: 200, body: '{"dose":5}' } }],
    [['request', { url: 'https://other.example.com/' }], { data: { statusCode: 404, body: '' } }],
    [['getAddresses_Account', 'a2'], ids('Address_vod__c', 'd2')],
    [['getAddressFields', 'd1', ['City_vod__c']], { Address_vod__c: [{ City_vod__c: 'Lviv' }], record_count: 1 }],
    [['getProduct_MySetup', 'Order'], ids('Product_vod__c', 'p1')],
    [['getRecordType_Object', 'Pricing_Rule_vod__c'], ids('RecordType', 'list')],
    [['getSurveyQuestions_Survey', 's1'], ids('Survey_Question_vod__c', 'q1', 'q2')],
    [['getQuestionResponse_SurveyTarget', 't1'], ids('Question_Response_vod__c', 'r1')],
    [['getSurveyTarget_Account', 'a1', ''], ids('Survey_Target_vod__c', 't1')],
    [['getSurveyTarget_Account', 'a1', 's2'], ids('Survey_Target_vod__c')],
    [['getProduct_KitComponents', 'p1'], ids('Product_vod__c', 'p2')],
    [['getLastTenOrders_Account', 'a1'], ids('Order_vod__c', 'o2', 'o1')],
    [['getOrderLines_Order', 'o1'], ids('Order_Line_vod__c', 'l1')],
    [['getProductGroup_Product', 'p1'], { Product_vod__c: ['c1'] }],
    [['getProduct_OrderActive_Account', 'north'], { Product_vod__c: ['p1'] }],
    [['getListPrice_Product', 'p1'], ids('Pricing_Rule_vod__c', 'everyone', 'group')],
    [['getListPrice_Product_Account', 'p1', 'a2'], ids('Pricing_Rule_vod__c', 'group')],
    [['getListPrice_Product_Account', 'p1', 'a1'], ids('Pricing_Rule_vod__c', 'everyone')],
  ];
  for (const [args, result] of cases) assert.deepEqual(await call(...args), { success: true, ...result }, args[0]);
  assert.deepEqual(
    requests.filter((url) => url.includes('example.com')),
    [],
  );
  assert.match(await logged(page, 'objId(a3)'), /\{"success":true,"Account":\{"Rank__c":2\}\}/);
  await problem(page, 'https://other.example.com/ has no sample answer');
});

test('queries filter, sort and limit, and faults have their codes', async (t) => {
  const { page, call } = await start(t);
  const queries = [
    ['', null, '', 'a1 a2 a3'],
    ['WHERE Tier__c = "Gold"', ['Rank__c, DESC'], null, 'a2 a1'],
    ["Name == 'Bob O\\'Sample' or Rank__c <= 2", null, null, 'a2 a3'],
    ['Name = \'Ann (A), "Sample"\'', null, null, 'a1'],
    ['Rank__c > 5 AND (Key__c == YES OR Tier__c != "Gold")', null, null, 'a2'],
    ['Rank__c < 5 OR Rank__c > 5 and Key__c = true', null, null, 'a2 a3'],
    ['IdNumber IN {"a3","a1"}', null, null, 'a1 a3'],
    ["Id NOT IN ('a3') AND Name LIKE 'b%'", null, null, 'a2'],
    ['Seen__c >= 2031-01-01', null, null, 'a1'],
    ['Seen__c = null', null, 1, 'a2'],
    [null, ['Tier__c, DESC', 'Rank__c, ASC'], '2', 'a3 a1'],
  ];
  for (const [where, sort, limit, expected] of queries) {
    const { Account, record_count } = await call('queryRecord', 'Account', ['ID'], where, sort, limit);
    assert.equal(Account.map(({ ID }) => ID).join(' '), expected, where);
    assert.equal(record_count, Account.length);
  }

  const faults = [
    [['getDataForCurrentObject', 'Account', ''], 2002, /^getDataForCurrentObject: field is empty$/],
    [['getDataForCurrentObject', 'Account', 'Nmae'], 1021, /Nmae.*preview\.json/],
    [['queryRecord', 'Nothing__c', 'ID', null, null, null], 1011, /^queryRecord: .*Nothing__c/],
    [['queryRecord', 'Account', 'ID', 'Rank__c = ', null, null], 1000, /the end where a value should be/],
    [['queryRecord', 'Account', 'ID', 'Rnak__c = 1', null, null], 1021, /Rnak__c/],
    [['updateRecord', 'Account', 'none', { Name: 'x' }], 2100, /^updateRecord: .*ID none/],
    [['request', { url: 'x', method: 'FETCH' }], 5, /^request: method/],
  ];
  for (const [args, code, message] of faults) {
    const result = await call(...args);
    assert.deepEqual([result.success, result.code], [false, code]);
    assert.match(result.message, message);
  }
  const atOnce = await page.evaluate(() => {
    const { clm } = window.com.veeva;
    const results = [
      clm.getAppVersion(),
      clm.getAppVersion('x'),
      clm.gotoSlide(''),
      clm.formatCreateRecords(['A', 'B'], [{}]),
    ];
    return results.map(({ code }) => code);
  });
  assert.deepEqual(atOnce, [2000, 2001, 2002, 2003]);
});

test('saved records can be read back, and outlive an edit of the samples', async (t) => {
  const { wiz, page, call } = await start(t);
  const stream = 'Call_Clickstream_vod__c';
  const created = await call('createRecord', stream, { Answer_vod__c: 'a),b; 50%' });
  const { ID } = created[stream];
  assert.deepEqual(created, { success: true, operation: 'create', [stream]: { ID } });
  const updated = await call('updateRecord', stream, ID, { Question_vod__c: 'q', Answer: 'no suffix' });
  assert.deepEqual([updated.success, updated.operation, updated.code], [true, 'update', '0200']);
  assert.deepEqual(await call('updateCurrentRecord', 'Account', { Rank__c: 1 }), {
    success: true,
    Account: { ID: 'a1' },
  });
  assert.equal((await call('createMultichannelActivityLine', { Key_Message_vod__c: 'one' })).success, true);

  wiz.edit('.ewizard/preview.json', 'Lviv', 'Odesa');
  while ((await call('getDataForCurrentObject', 'Address', 'City_vod__c')).Address.City_vod__c !== 'Odesa');
  const found = await call('queryRecord', stream, 'Answer_vod__c,Question_vod__c', null, null, null);
  assert.deepEqual(found[stream], [{ Answer_vod__c: 'a),b; 50%', Question_vod__c: 'q' }]);
  assert.equal((await call('getDataForCurrentObject', 'Account', 'Rank__c')).Account.Rank__c, 1);
  assert.deepEqual(page.errors, []);
});

test('navigation moves the Navigator, a slide’s exit hook runs once, and overlapping calls warn', async (t) => {
  const hook = `mounted() {
    const { clm } = com.veeva;
    clm.createRecordsOnExit = () => clm.formatCreateRecords(['Note__c', 'Note__c'], [{ Name: 'a' }, { Name: 'b;' }]);
    clm.updateRecordsOnExit = () => clm.formatUpdateRecords('Account', 'a2', { Rank__c: 20 });
    clm.updateCurrentRecordsOnExit = () => clm.formatUpdateCurrentRecords('Account', { Rank__c: 30 });
  }`;
  const overlap = `mounted() {
    com.veeva.clm.getDataForCurrentObject('Account', 'Name', () => {});
    com.veeva.clm.getDataForCurrentObject('Account', 'ID', () => {});
  }`;
  const settings = { id: 'deck', clms: { irep: { assetFileNameTemplate: '{settings.id}_{structure.slide.id}' } } };
  const slides = { one: slide('One', hook), two: slide('Two'), three: slide('Three', overlap) };
  const { page, call } = await start(t, slides, { 'settings.json': settings });
  // The second move overtakes the first, while the first slide is still in the document.
  await page.evaluate(({ navigator } = window.ewizardjs) => ['three', 'two'].forEach((id) => navigator.goTo(id)));
  const steps = [
    [['gotoSlide', 'three.zip', 'deck'], 'three'],
    [['prevSlide'], 'two'],
    [['nextSlide'], 'three'],
    [['gotoSlideV2', 'deck_two'], 'two'],
  ];
  for (const [[name, ...args], id] of steps) {
    await page.evaluate(([name, args]) => window.com.veeva.clm[name](...args), [name, args]);
    await page.locator('.wiz-frame:only-child h1', { hasText: id }).waitFor();
  }
  assert.deepEqual((await call('queryRecord', 'Note__c', 'Name', null, null, null)).Note__c, [
    { Name: 'a' },
    { Name: 'b;' },
  ]);
  assert.deepEqual((await call('queryRecord', 'Account', 'Rank__c', null, null, 2)).Account, [
    { Rank__c: 30 },
    { Rank__c: 20 },
  ]);
  assert.match(await problem(page, 'Two getDataForCurrentObject calls overlap'), /slides\/three\/index\.vue:6/);

  await page.evaluate(() => window.com.veeva.clm.gotoSlide('four.zip'));
  await problem(page, 'No slide of this project is four.zip');
});
