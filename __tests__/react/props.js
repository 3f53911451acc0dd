const pet = (kind, value) => ({ kind, value: { ...value, say: () => `${value.name}!` } });
const [tom, kit] = [pet("Cat", { name: "Tom", lives: 9 }), pet("Cat", { name: "Kit", lives: 3 })];
const [rex, nemo] = [pet("Dog", { name: "Rex", bark: "woof" }), pet("Fish", { name: "Nemo" })];

/** Among neighbours, only the tag differs, or only the payload. */
const PETS = [tom, kit, { ...kit, kind: "Fish" }, rex, nemo];

const VALUES = {
  pet: PETS,
  other: [kit, rex],
  pets: [[tom, rex, nemo], [kit], []],
  maybe: [tom, null, rex, kit],
  door: [
    { kind: "Cat", cat: { name: "flap" } },
    { kind: "Cat", cat: { name: "hole" } },
    { kind: "Dog", dog: { name: "gate" } },
  ],
  reply: [{ kind: "Ok", value: 1 }, { kind: "Ok", value: 2 }, "Pending", { kind: "Err", error: "late" }],
  sent: [{ Ok: { size: 1 } }, { Ok: { size: 2 } }, "Pending", { Err: "late" }],
  side: ["left", "right"],
  box: PETS.map((one) => ({ pet: one })),
  order: [
    { customer: { name: "A" }, payments: [{ method: "card" }] },
    { customer: { name: "A" }, payments: [{}] },
    {},
  ],
  count: [1, 2, 3],
  label: ["a", undefined, "b"],
  show: [true, false],
};

const FIRST = Object.fromEntries(Object.entries(VALUES).map(([name, [value]]) => [name, value]));

function changesFrom(props) {
  return Object.entries(VALUES).flatMap(([name, values]) => [
    ...values.map((value) => ({ ...props, [name]: value })),
    props,
  ]);
}

/** Props that change one at a time, so that a dependency which the compiler has missed shows as a stale value. */
const HISTORY = [FIRST, { ...FIRST, pet: rex, count: 2, maybe: null }].flatMap(changesFrom);

module.exports = { FIRST, HISTORY };
