import { parseHTML } from 'linkedom';
import { expect, test } from 'vitest';
import { escapeText, html, jsonElement } from '../../../../src/report/html/markup.js';

const HOSTILE = `</script><img src=x onerror="alert('&amp;')"><!--`;

test('a value stays text in an element and in an attribute', () => {
  const { document } = parseHTML(html`<p title="${HOSTILE}">${HOSTILE}</p>`.text);
  expect(document.querySelectorAll('*')).toHaveLength(1);
  expect(document.querySelector('p')!.textContent).toBe(HOSTILE);
  expect(document.querySelector('p')!.getAttribute('title')).toBe(HOSTILE);
});

test('templates nest, lists join, and absent values vanish', () => {
  expect(html`${[html`<b>${0}</b>`, '<', false, undefined]}`.text).toBe('<b>0</b>&#60;');
});

test('what XML forbids is replaced, and accents and emoji are kept', () => {
  expect(escapeText('a\0\x1b\ud800\uffff\u202e é😀\n')).toBe(`a${'\ufffd'.repeat(5)} é😀\n`);
});

test('embedded JSON cannot close its element', () => {
  const { document } = parseHTML(jsonElement('data', { name: HOSTILE }).text);
  expect(document.querySelectorAll('*')).toHaveLength(1);
  expect(JSON.parse(document.querySelector('#data')!.textContent)).toEqual({ name: HOSTILE });
});
