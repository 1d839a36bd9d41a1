import { EventEmitter } from 'node:events';

/** An object that throws on any member that it was not given. */
export function strict<T extends object>(name: string, members: T): T {
  return new Proxy(members, {
    get(target, key) {
      if (typeof key === 'string' && key !== 'then' && !(key in target))
        throw new Error(`${name}.${key} is not faked.`);
      return target[key];
    },
  });
}

/** Members for an emitter that takes listeners only for the named events. */
export function emitter(...names: string[]) {
  const events = new EventEmitter();
  const adder = (method) => (name, listener) => {
    if (!names.includes(name)) throw new Error(`The event ${name} is not faked.`);
    events[method](name, listener);
  };
  return {
    on: adder('on'),
    once: adder('once'),
    emit: (name, ...args) => events.emit(name, ...args),
    /** Emits an event that can be prevented, and tells whether it went ahead. */
    attempt(name, details = {}, ...args) {
      let prevented = false;
      events.emit(name, { ...details, preventDefault: () => (prevented = true) }, ...args);
      return !prevented;
    },
  };
}
