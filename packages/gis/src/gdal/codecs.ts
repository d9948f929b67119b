// The compressions of a TIFF that this build of GDAL lacks.

const MISSING_CODEC =
  /Cannot open TIFF file due to missing codec (?:of code )?(\w+)\.?|(\w+) compression support is not configured/;
/** Those that it knows only by their number. */
const NAMES: Readonly<Record<string, string>> = { 50002: "JPEG XL", 52546: "JPEG XL" };

/** A message of GDAL's. If it is about such a compression, it names that and the remedy. */
export function withCodecAdvice(message: string): string {
  return message.replace(MISSING_CODEC, (_, missing?: string, unconfigured?: string) => {
    const codec = (missing ?? unconfigured)!;
    const name = NAMES[codec] ?? (/^\d+$/.test(codec) ? `the method numbered ${codec}` : codec);
    const remedy = "gdal_translate -co COMPRESS=DEFLATE in.tif out.tif";
    return `it is compressed with ${name}, which tesmo cannot unpack. Repack it with deflate: ${remedy}`;
  });
}
