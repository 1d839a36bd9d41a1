import { useEffect, useState } from 'react';

const PAUSE_MS = 300;

/** A plain JSON value once it has stopped changing, so that the engine is not asked about each keystroke. */
export function useDebounced<Value>(value: Value): Value {
  const [settled, setSettled] = useState(value);
  const changed = JSON.stringify(value) !== JSON.stringify(settled);
  useEffect(() => {
    if (!changed) return;
    const timer = setTimeout(() => setSettled(value), PAUSE_MS);
    return () => clearTimeout(timer);
  }, [value, changed]);
  return settled;
}
