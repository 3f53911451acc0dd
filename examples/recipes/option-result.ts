// Rust's Option and Result, with `map` and `andThen`.
import { defineEnum, match, type Enum } from "enum-forward/macro";

type Option<T> = Enum<{ Some: T }, "None">;
type Result<T, E> = Enum<{ Ok: T; Err: E }, never>;

const Option = {
  ...defineEnum<Option<unknown>>()({ derive: ["new", "is"], generic: true }),
  map: <T, U>(option: Option<T>, f: (value: T) => U): Option<U> =>
    match(option, { Some: (value) => Option.Some(f(value)), None: (none) => none }),
  andThen: <T, U>(option: Option<T>, f: (value: T) => Option<U>): Option<U> =>
    match(option, { Some: f, None: (none) => none }),
};

const Result = {
  ...defineEnum<Result<unknown, unknown>>()({ derive: ["new", "as"], generic: true }),
  map: <T, U, E>(result: Result<T, E>, f: (value: T) => U): Result<U, E> =>
    match(result, { Ok: (value) => Result.Ok(f(value)), _: (failure) => failure }),
  andThen: <T, U, E>(result: Result<T, E>, f: (value: T) => Result<U, E>): Result<U, E> =>
    match(result, { Ok: f, _: (failure) => failure }),
};

const first = <T>(items: T[]): Option<T> => (items.length > 0 ? Option.Some(items[0]!) : Option.None());
const whole = (text: string): Result<number, string> =>
  /^\d+$/.test(text) ? Result.Ok(Number(text)) : Result.Err(`${text} is no number`);
const port = (n: number): Result<number, string> =>
  n < 65536 ? Result.Ok(n) : Result.Err(`${n} is too high`);

const initials = [[["ada"]], [[]], []].map((teams: string[][]) =>
  Option.map(Option.andThen(first(teams), first), (name) => name.charAt(0)),
);
console.log(initials.filter(Option.isSome).map(({ value }) => value));

for (const text of ["80", "70000", "http"]) {
  const address = Result.map(Result.andThen(whole(text), port), (n) => `:${n}`);
  console.log(Result.asOk(address) ?? Result.asErr(address));
}
