import { expect, test } from 'vitest';
import { embeddedJson, markup } from '../../../sim/report/html.js';

test('values are escaped, and markup is not escaped twice', () => {
  const inner = markup`<b title="${`"'`}">${'<&>'}</b>`;
  expect(markup`<p>${[inner, 0, false, undefined]}</p>`.text).toBe(
    '<p><b title="&#34;&#39;">&#60;&#38;&#62;</b>0</p>',
  );
});

test('embedded JSON cannot end its element, and reads back the same', () => {
  const value = { '<!--': '</script>' };
  expect(embeddedJson(value).text).not.toContain('<');
  expect(JSON.parse(embeddedJson(value).text)).toEqual(value);
});
