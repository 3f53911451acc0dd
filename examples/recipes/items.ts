// Game items that share fields. The saved games spell one of them wrong for potions.
import { defineEnum, type Enum } from "enum-forward/macro";

type Item = Enum<{
  Sword: { readonly name: string; weight: number; damage: number };
  Shield: { readonly name: string; weight: number; block: number };
  Potion: { readonly name: string; wieght: number; heals: number };
}>;

const Item = defineEnum<Item>()({
  derive: ["new"],
  fields: { name: true, weight: { Potion: "wieght", _: "weight" } },
});

const bag = [
  Item.Sword({ name: "rapier", weight: 4, damage: 7 }),
  Item.Shield({ name: "buckler", weight: 6, block: 3 }),
  Item.Potion({ name: "tonic", wieght: 2, heals: 20 }),
];

for (const item of bag) Item.setWeight(item, Item.weight(item) / 2);
console.log(bag.map((item) => `${Item.name(item)} ${Item.weight(item)}`).join(", "));
