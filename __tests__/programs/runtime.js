/** The macros as plain functions: what an expansion has to be indistinguishable from. */

const payloadOf = (variant) => ("value" in variant ? variant.value : variant);
const capitalize = (name) => name[0].toUpperCase() + name.slice(1);

function forwardCall(subject, second, third) {
  const [callback, options] = typeof second === "function" ? [second, third] : [(payload) => payload, second];
  return options?.optional && subject == null ? undefined : callback(payloadOf(subject));
}

function match(subject, arms) {
  const arm = arms[subject.kind];
  return arm ? arm(payloadOf(subject)) : (0, arms._)(subject);
}

function builderOf(values, { rules = {}, finish = (value) => value }) {
  const set = (name, value) => builderOf({ ...values, [name]: value }, { rules, finish });
  return new Proxy(values, {
    get(_, setter) {
      if (setter === "build") return () => finish({ ...values });
      const maybe = /^maybe(.)(.*)/.exec(setter);
      const name = maybe
        ? maybe[1].toLowerCase() + maybe[2]
        : (Object.keys(rules).find((key) => rules[key].repeat === setter) ?? setter);
      const { into = (value) => value, repeat } = rules[name] ?? {};
      return (value) => {
        if (maybe && value === undefined) return builderOf(values, { rules, finish });
        return set(name, repeat ? [...(values[name] ?? []), into(value)] : into(value));
      };
    },
  });
}

const defineStruct =
  () =>
  ({ fields: rules }) => {
    const finish = (value) => {
      for (const [name, rule] of Object.entries(rules)) {
        if (!(name in value) && (rule.repeat || rule.default))
          value[name] = rule.repeat ? [] : rule.default(value);
      }
      return value;
    };
    return { builder: () => builderOf({}, { rules, finish }) };
  };

/** It knows no types, so it answers to whatever is asked of it. */
const defineEnum =
  () =>
  ({ methods }) =>
    new Proxy(
      {},
      {
        get(_, name) {
          if (methods.includes(name)) return (self, ...args) => self.value[name](...args);
          return name.startsWith("is")
            ? (self) => `is${capitalize(self.kind)}` === name
            : (value) => ({ kind: name, value });
        },
      },
    );

function cascade(receiver, calls) {
  const chain = new Proxy(
    {},
    {
      get(_, name) {
        const method = receiver[name];
        return (...args) => (Reflect.apply(method, receiver, args), chain);
      },
    },
  );
  calls(chain);
  return receiver;
}

function isLoaded(subject, ...paths) {
  const has = (owner, [name, ...rest]) =>
    owner?.[name] != null && (rest.length === 0 || [owner[name]].flat().every((item) => has(item, rest)));
  return paths.every((path) => has(subject, path.split(".")));
}

module.exports = {
  forwardCall,
  match,
  asDyn: payloadOf,
  builder: () => builderOf({}, {}),
  defineStruct,
  defineEnum,
  cascade,
  isLoaded,
};
