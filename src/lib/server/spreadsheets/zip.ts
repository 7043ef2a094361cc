/**
 * Unpacks a zip archive within a byte budget. fflate believes the sizes that an archive declares,
 * and inflates on past a false one; zlib can be told where to stop.
 */
import { inflateRawSync } from 'node:zlib';
import { Problem } from '$lib/problems';
import { passwordProtected } from './unsupported';

const MAX_UNPACKED_MB = 40;
const IN_ZIP64 = 0xffffffff;

export interface ZipEntry {
  name: string;
  deflated: boolean;
  data: Buffer;
}

export function unpacksTooLarge(): Problem {
  return new Problem('file_too_large', {
    error: `The workbook unpacks to more than the limit of ${MAX_UNPACKED_MB} MB.`,
    userHint: 'Save the sheet with the list as CSV, and upload that.',
  });
}

/** The 64-bit values that stand in for an entry's 32-bit ones, from its extra fields. */
function* zip64Values(extra: Buffer): Generator<number, never> {
  let at = 0;
  while (extra.readUInt16LE(at) !== 1) at += 4 + extra.readUInt16LE(at + 2);
  for (at += 4; ; at += 8) yield Number(extra.readBigUInt64LE(at));
}

/** Reads the central directory. A damaged one ends in a RangeError. */
export function listZip(zip: Buffer): ZipEntry[] {
  const end = zip.lastIndexOf('PK\x05\x06');
  if (end < 0) throw new RangeError('The archive has no directory.');
  let at = zip.readUInt32LE(end + 16);
  if (at === IN_ZIP64) at = Number(zip.readBigUInt64LE(zip.lastIndexOf('PK\x06\x06', end) + 48));

  const entries: ZipEntry[] = [];
  while (zip.readUInt32LE(at) === 0x02014b50) {
    if (zip.readUInt16LE(at + 8) & 1) throw passwordProtected();
    const nameEnd = at + 46 + zip.readUInt16LE(at + 28);
    const extraEnd = nameEnd + zip.readUInt16LE(at + 30);
    const wide = zip64Values(zip.subarray(nameEnd, extraEnd));
    const [, size = 0, header = 0] = [24, 20, 42]
      .map((field) => zip.readUInt32LE(at + field))
      .map((value) => (value === IN_ZIP64 ? wide.next().value : value));
    const start = header + 30 + zip.readUInt16LE(header + 26) + zip.readUInt16LE(header + 28);
    entries.push({
      name: zip.toString('utf8', at + 46, nameEnd).replaceAll('\\', '/'),
      deflated: zip.readUInt16LE(at + 10) !== 0,
      data: zip.subarray(start, start + size),
    });
    at = extraEnd + zip.readUInt16LE(at + 32);
  }
  return entries;
}

/** The entries' contents by name. */
export function unpack(entries: ZipEntry[]): Map<string, Buffer> {
  const files = new Map<string, Buffer>();
  let budget = MAX_UNPACKED_MB * 1024 * 1024;
  for (const { name, deflated, data } of entries) {
    try {
      const content = deflated ? inflateRawSync(data, { maxOutputLength: budget }) : data;
      files.set(name, content);
      // Entries can share their bytes, so each pays for what it read and for zlib's own buffer.
      budget -= Math.max(content.length, data.length, 16_384);
    } catch (error) {
      throw error instanceof RangeError ? unpacksTooLarge() : error;
    }
    if (budget <= 0) throw unpacksTooLarge();
  }
  return files;
}
