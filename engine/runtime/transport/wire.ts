import { Decoder, Encoder, ExtensionCodec } from '@msgpack/msgpack';

/** Where the page opens its WebSocket, relative to its own address. */
export const SOCKET_PATH = 'engine';

// Electron moves messages by structured clone. These extensions make the socket carry the same values.
// MessagePack has bytes of its own, and decodes them without a copy.
const TYPED_ARRAYS = [Float64Array, Float32Array, Int32Array, Uint32Array, Int16Array, Uint16Array, Int8Array];
const MAP = TYPED_ARRAYS.length;
const SET = MAP + 1;

const extensionCodec = new ExtensionCodec();
const options = { extensionCodec, ignoreUndefined: true };

export function encode(message: unknown): Uint8Array<ArrayBuffer> {
  return new Encoder(options).encodeSharedRef(message);
}

export function decode(bytes: Uint8Array | ArrayBuffer): unknown {
  return new Decoder(options).decode(bytes);
}

TYPED_ARRAYS.forEach((Kind, type) => {
  extensionCodec.register({
    type,
    encode: (value) =>
      value instanceof Kind ? new Uint8Array(value.buffer, value.byteOffset, value.byteLength) : null,
    // The copy aligns the values, and gives the array a buffer of its own.
    decode: (bytes) => new Kind(new Uint8Array(bytes).buffer),
  });
});
extensionCodec.register({
  type: MAP,
  encode: (value) => (value instanceof Map ? encode([...value]) : null),
  decode: (bytes) => new Map(decode(bytes) as [unknown, unknown][]),
});
extensionCodec.register({
  type: SET,
  encode: (value) => (value instanceof Set ? encode([...value]) : null),
  decode: (bytes) => new Set(decode(bytes) as unknown[]),
});
