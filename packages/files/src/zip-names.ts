// The encodings of a name in a zip, by PKWARE's APPNOTE, section 4.6.9 and appendix D.
import { isUtf8 } from "node:buffer";
import { crc32 } from "node:zlib";

/** The characters of the bytes from 128 to 255 in code page 437. */
const CP437 =
  "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐" +
  "└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u00a0";

/** The field holds a version, the checksum of the stored name, and the name in UTF-8. A rename can leave it stale. */
function nameInField(field: Buffer, stored: Buffer): string | undefined {
  const name = field.subarray(5);
  const isCurrent = name.length > 0 && field[0] === 1 && field.readUInt32LE(1) === crc32(stored);
  return isCurrent && isUtf8(name) ? name.toString() : undefined;
}

const fromCp437 = (latin1: string): string => latin1.replace(/[\x80-\xff]/g, (sign) => CP437[sign.charCodeAt(0) - 128]);

/**
 * An entry's name. The zip marks it as UTF-8 by a flag, or by Info-ZIP's Unicode path field. Many programs store UTF-8
 * without a mark, so only a name that is not valid UTF-8 is read in the format's own code page 437. In `latin1Name`, a
 * name without a mark is read as Latin-1.
 */
export function namesOf(stored: Buffer, isFlagged: boolean, field?: Buffer): { name: string; latin1Name: string } {
  const utf8 = isUtf8(stored) ? stored.toString() : undefined;
  const marked = isFlagged ? utf8 : field && nameInField(field, stored);
  const latin1 = marked ?? stored.toString("latin1");
  const name = marked ?? utf8 ?? fromCp437(latin1);
  return { name: name.replaceAll("\\", "/"), latin1Name: latin1.replaceAll("\\", "/") };
}
