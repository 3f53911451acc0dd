"use client";

import { QueryClient, useQuery } from "@tanstack/react-query";
import { match } from "enum-forward/macro";
import { useState } from "react";

const client = new QueryClient();

function useBasket() {
  const [count, setCount] = useState(0);
  const basket = count === 0 ? ({ kind: "Empty" } as const) : ({ kind: "Filled", value: count } as const);
  return { basket, add: () => setCount(count + 1) };
}

export function Stock() {
  const stock = useQuery({ queryKey: ["stock"], queryFn: async () => 12 }, client);
  const { basket, add } = useBasket();
  const left = match(
    stock,
    {
      pending: () => "Counting",
      error: (error) => error.message,
      success: (query) => `${query.data} left`,
    },
    { tag: "status" },
  );
  return (
    <>
      <p>{left}</p>
      <button onClick={add}>
        {match(basket, { Empty: () => "Add one", Filled: (count) => `${count} added` })}
      </button>
    </>
  );
}
