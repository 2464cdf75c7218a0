const OFFICE = 'application/vnd.openxmlformats-officedocument';
const OPEN_DOCUMENT = 'application/vnd.oasis.opendocument';

/**
 * The types whose files always start in a known way. Each row shares a container or is one type
 * under several names. Text has no sure start, and Windows declares a CSV as `vnd.ms-excel`.
 */
const FAMILIES = [
  'image/png image/apng',
  'image/jpeg image/jpg image/pjpeg',
  'image/gif',
  'image/webp',
  'image/bmp',
  'image/tiff',
  'image/x-icon image/vnd.microsoft.icon',
  'image/avif image/heic image/heif video/mp4 video/quicktime audio/mp4 audio/x-m4a',
  'video/webm audio/webm video/x-matroska audio/x-matroska',
  'video/x-msvideo',
  'audio/mpeg',
  'audio/wav audio/wave audio/x-wav',
  'audio/flac',
  'audio/ogg video/ogg application/ogg',
  'font/woff',
  'font/woff2',
  'application/pdf',
  'application/wasm',
  'application/gzip application/x-gzip',
  'application/x-bzip2',
  'application/x-7z-compressed',
  'application/vnd.rar application/x-rar-compressed',
  `application/zip application/x-zip-compressed application/epub+zip application/java-archive
   ${OFFICE}.wordprocessingml.document ${OFFICE}.spreadsheetml.sheet ${OFFICE}.presentationml.presentation
   ${OPEN_DOCUMENT}.text ${OPEN_DOCUMENT}.spreadsheet ${OPEN_DOCUMENT}.presentation`,
].map((row) => row.split(/\s+/));

/** Lists the media types whose signatures some bytes start with. */
export type Sniff = (bytes: Uint8Array) => string[];

/** Whether a file's bytes show that it is not of the type that it declares. */
export function belies(bytes: Uint8Array, type: string, sniff: Sniff): boolean {
  const family = FAMILIES.find((row) => row.includes(type));
  // An MP3 may start with any frame, and the library knows only the usual ones.
  if (type === 'audio/mpeg' && bytes[0] === 0xff && bytes[1]! >= 0xe0) return false;
  return family !== undefined && !sniff(bytes).some((found) => family.includes(found));
}
