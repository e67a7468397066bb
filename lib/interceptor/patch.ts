/** Ways to wrap browser APIs. Wrappers are proxies, so their names, lengths and properties are the original's. */

type Native = (...args: unknown[]) => unknown;
type Convert<Self> = (value: unknown, self: Self) => unknown;
type ConvertArguments = (args: unknown[]) => unknown[];

/** A class, an instance or the global object. Absent ones are skipped, as workers and older browsers lack many. */
type Owner = object | undefined;

/** Each wrapper → what it wraps, whose text it is to show. All the app's windows share one. */
export let originals = new WeakMap<object, object>();
export const shareOriginals = (shared: typeof originals): void => void (originals = shared);

/** Every wrapper is made here. */
export function disguised<Original extends object>(original: Original, handler: ProxyHandler<Original>): Original {
  const wrapper = new Proxy(original, handler);
  originals.set(wrapper, originals.get(original) ?? original);
  return wrapper;
}

/** The prototype of a global class, if this scope has it. */
export const prototypeOf = (name: string): Owner =>
  (Reflect.get(globalThis, name) as { prototype?: object } | undefined)?.prototype;

export function descriptorOf(owner: Owner | null, name: string): PropertyDescriptor | undefined {
  if (!owner) return undefined;
  return Object.getOwnPropertyDescriptor(owner, name) ?? descriptorOf(Object.getPrototypeOf(owner) as object, name);
}

/** A getter as it is now, callable after it has been wrapped. */
export function nativeGetter<Value>(owner: Owner, name: string): (self: object) => Value {
  const { get } = descriptorOf(owner, name) ?? {};
  return (self) => get?.call(self) as Value;
}

/** Wraps a method, own or inherited. `call` runs the native one on the same object. */
export function wrapMethod<Self>(
  owner: Owner,
  name: string,
  wrapper: (call: Native, args: unknown[], self: Self) => unknown,
): void {
  const descriptor = descriptorOf(owner, name);
  if (typeof descriptor?.value !== 'function') return;
  const value = disguised(descriptor.value as Native, {
    apply: (native, self: Self, args: unknown[]) => wrapper((...given) => native.apply(self, given), args, self),
  });
  Object.defineProperty(owner, name, { ...descriptor, value });
}

/** Passes one argument of a method through `convert`, when it is given. */
export function mapArgument<Self>(owner: Owner, name: string, index: number, convert: Convert<Self>): void {
  wrapMethod<Self>(owner, name, (call, args, self) => {
    if (args[index] != null) args[index] = convert(args[index], self);
    return call(...args);
  });
}

/** Wraps a property, own or inherited. */
export function mapProperty<Self>(
  owner: Owner,
  name: string,
  { read, write }: { read?: Convert<Self>; write?: Convert<Self> },
): void {
  const descriptor = descriptorOf(owner, name);
  if (!descriptor?.get) return;
  const { get, set } = descriptor;
  if (read) descriptor.get = disguised(get, { apply: (_, self: Self) => read(get.call(self), self) });
  if (write && set) {
    descriptor.set = disguised(set, {
      apply: (_, self: Self, [value]: unknown[]) => set.call(self, value == null ? value : write(value, self)),
    });
  }
  Object.defineProperty(owner, name, descriptor);
}

/** Puts other code behind a getter or a setter. `call` runs the native one on the same object. */
export function wrapAccessor<Self>(
  owner: Owner,
  name: string,
  side: 'get' | 'set',
  wrapper: (call: Native, value: unknown, self: Self) => unknown,
): void {
  const native = descriptorOf(owner, name)?.[side] as Native | undefined;
  if (!native) return;
  const apply = (_: Native, self: Self, [value]: unknown[]) =>
    wrapper((...given) => native.apply(self, given), value, self);
  Object.defineProperty(owner, name, { [side]: disguised(native, { apply }) });
}

type Construct = (args: unknown[], target: NewableFunction) => object;

/** Changes the arguments of a constructor, or what it makes. Subclasses, statics and `instanceof` go on working. */
export function wrapConstructor(constructor: object, convert: ConvertArguments, construct?: Construct): object {
  const native = constructor as Native;
  const wrapped = disguised(native, {
    construct: (_, args: unknown[], target) =>
      construct?.(args, target) ?? (Reflect.construct(native, convert(args), target) as object),
    apply: (_, self, args: unknown[]) => native.apply(self, convert(args)),
  });
  const prototype = native.prototype as object;
  if (prototype.constructor === native) Object.defineProperty(prototype, 'constructor', { value: wrapped });
  return wrapped;
}

/** Replaces a global constructor, if this scope has it. */
export function mapConstructor(name: string, convert: ConvertArguments, construct?: Construct): void {
  const native = Reflect.get(globalThis, name) as object | undefined;
  if (native) Reflect.set(globalThis, name, wrapConstructor(native, convert, construct));
}

/** Changes the argument at this index, when it is given. A negative index counts from the end. */
export const argument =
  (index: number, convert: (value: unknown) => unknown): ConvertArguments =>
  (args) =>
    args.map((arg, at) => (arg !== undefined && (at === index || at === args.length + index) ? convert(arg) : arg));

/** Runs something that a sandbox or another origin may forbid. */
export function attempt<Value>(action: () => Value): Value | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}
