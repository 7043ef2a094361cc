/** Turns a text file's bytes into text, whichever program and country it was saved in. */
import { isUtf8 } from 'node:buffer';

/** In order of likelihood: the first that reads well is the guess. */
export const encodingLabels = {
  'windows-1252': 'Western European (Windows)',
  macintosh: 'Western European (Mac)',
  'windows-1250': 'Central European (Windows)',
  ibm850: 'Western European (MS-DOS)',
  'iso-8859-2': 'Central European (ISO)',
  'windows-1251': 'Cyrillic (Windows)',
  'windows-1253': 'Greek (Windows)',
  'windows-1254': 'Turkish (Windows)',
  'windows-1255': 'Hebrew (Windows)',
  'windows-1256': 'Arabic (Windows)',
  'windows-1257': 'Baltic (Windows)',
  shift_jis: 'Japanese',
  gbk: 'Simplified Chinese',
  big5: 'Traditional Chinese',
  'euc-kr': 'Korean',
  'utf-8': 'Unicode (UTF-8)',
};

export interface Decoded {
  text: string;
  encoding: string;
  /** Present if the bytes leave the encoding open: a few words as each candidate reads them. */
  candidates?: { encoding: string; label: string; sample: string }[];
}

// Excel offers "CSV (MS-DOS)", but TextDecoder lacks its code page. These are bytes 128 to 255.
const IBM850 =
  'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐' +
  '└┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀ÓßÔÒõÕµþÞÚÛÙýÝ¯´\u00ad±‗¾¶§÷¸°¨·¹³²■\u00a0';

const SAMPLE_WORDS = 200;
const MAX_WORD_BYTES = 60;

function decodeAs(bytes: Buffer, encoding: string): string {
  if (encoding !== 'ibm850') return new TextDecoder(encoding).decode(bytes);
  const units = Uint16Array.from(bytes, (byte) =>
    byte < 128 ? byte : IBM850.charCodeAt(byte - 128),
  );
  return Buffer.from(units.buffer).toString('utf16le');
}

function detectUtf16(bytes: Buffer): string | null {
  const mark = bytes.toString('hex', 0, 2);
  if (mark === 'fffe') return 'utf-16le';
  if (mark === 'feff') return 'utf-16be';
  // With no mark, the zero half of each ASCII character gives the byte order away.
  const start = bytes.subarray(0, 4096);
  const even = start.filter((byte, at) => byte === 0 && at % 2 === 0).length;
  const odd = start.filter((byte, at) => byte === 0 && at % 2 === 1).length;
  if (Math.abs(odd - even) <= start.length / 8) return null;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

/** The first words that are not plain ASCII, separated by spaces and still undecoded. */
function sampleWords(bytes: Buffer): Buffer {
  const words = new Set<string>();
  for (const [word] of bytes.toString('latin1').matchAll(/[A-Za-z\x80-\xff]{2,}/g)) {
    if (/[\x80-\xff]/.test(word)) words.add(word.slice(0, MAX_WORD_BYTES));
    if (words.size === SAMPLE_WORDS) break;
  }
  return Buffer.from([...words].join(' '), 'latin1');
}

/** The wrong encoding puts symbols, capitals or another alphabet in the middle of a word. */
function isGarbled(word: string): boolean {
  if (!/^((Ma?c)?\p{Lu}?\p{Ll}*|[\p{Lu}ß]+|\p{Lo}+)$/u.test(word)) return true;
  // Shift JIS makes half-width kana of almost any bytes.
  if (!/\p{Script=Latin}/u.test(word)) return /[ｦ-ﾟ]/.test(word);
  return /\P{Script=Latin}|\P{ASCII}{4}|[ªºƒ]/u.test(word);
}

function countGarbled(sample: string): number {
  return sample.split(/[\s’]|\B[“„«]|[”»]\B/u).filter(isGarbled).length;
}

/** `chosen` is used only where the bytes do not settle the matter. */
export function decodeText(bytes: Buffer, chosen?: string): Decoded {
  const known = detectUtf16(bytes) ?? (isUtf8(bytes) ? 'utf-8' : null);
  if (known) return { text: decodeAs(bytes, known), encoding: known };

  // Lines added by an older program can leave a UTF-8 mark in front of bytes that are not UTF-8.
  const body = bytes.toString('hex', 0, 3) === 'efbbbf' ? bytes.subarray(3) : bytes;
  const words = sampleWords(body);
  const readings = Object.entries(encodingLabels)
    .map(([encoding, label]) => ({ encoding, label, sample: decodeAs(words, encoding) }))
    .sort((a, b) => countGarbled(a.sample) - countGarbled(b.sample));
  const encoding = chosen ?? readings[0]?.encoding ?? 'windows-1252';
  const candidates = readings.map((reading) => ({
    ...reading,
    sample: reading.sample.split(' ', 3).join(', '),
  }));
  return { text: decodeAs(body, encoding), encoding, candidates };
}
