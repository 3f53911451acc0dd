;; Loops over the CBOR tree that would take the interpreter most of a file's time.
(module
  (import "quickjs" "memory" (memory 1))

  ;; The argument of the head that $head last read: a length, a tag or an integer.
  (global $argument (mut i32) (i32.const 0))

  ;; Reads the head of the item at $at, and gives the address after it.
  (func $head (param $at i32) (result i32)
    (local $info i32) (local $end i32) (local $value i32)
    (local.set $info (i32.and (i32.load8_u (local.get $at)) (i32.const 31)))
    (local.set $at (i32.add (local.get $at) (i32.const 1)))
    (if (i32.lt_u (local.get $info) (i32.const 24))
      (then (global.set $argument (local.get $info)) (return (local.get $at))))
    (local.set $end
      (i32.add (local.get $at) (i32.shl (i32.const 1) (i32.and (local.get $info) (i32.const 3)))))
    (loop $bytes
      (local.set $value (i32.or (i32.shl (local.get $value) (i32.const 8)) (i32.load8_u (local.get $at))))
      (br_if $bytes (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 1))) (local.get $end))))
    (global.set $argument (local.get $value))
    (local.get $end))

  ;; How many items lie directly inside the one whose head $head has just read at $at.
  (func $inside (param $at i32) (result i32)
    (block $none (block $tag (block $map (block $array
      (br_table $none $none $none $none $array $map $tag $none (i32.shr_u (i32.load8_u (local.get $at)) (i32.const 5))))
    (return (global.get $argument)))
    (return (i32.shl (global.get $argument) (i32.const 1))))
    (return (i32.const 1)))
    (i32.const 0))

  ;; The address of the next item in the order of the bytes, which may lie inside the one at $at.
  (func $next (param $at i32) (result i32)
    (i32.add (call $head (local.get $at))
      (select (global.get $argument) (i32.const 0)
        (i32.eq (i32.shr_u (i32.load8_u (local.get $at)) (i32.const 6)) (i32.const 1)))))

  ;; The address after the item at $at, or 0 where it does not end by $limit or has no fixed length.
  (func $skip (export "skip") (param $at i32) (param $limit i32) (result i32)
    (local $left i32) (local $start i32) (local $byte i32)
    (local.set $left (i32.const 1))
    (loop $items
      (if (i32.ge_u (local.get $at) (local.get $limit)) (then (return (i32.const 0))))
      (local.set $byte (i32.load8_u (local.tee $start (local.get $at))))
      (if (i32.gt_u (i32.and (local.get $byte) (i32.const 31)) (i32.const 27)) (then (return (i32.const 0))))
      (local.set $at (call $next (local.get $at)))
      (if (i32.gt_u (local.get $at) (local.get $limit)) (then (return (i32.const 0))))
      ;; Strings, arrays and maps (0x40 to 0xbf) cannot be longer than what is left.
      (if (i32.and (i32.lt_u (i32.sub (local.get $byte) (i32.const 0x40)) (i32.const 0x80))
            (i32.gt_u (global.get $argument) (i32.sub (local.get $limit) (local.get $start))))
        (then (return (i32.const 0))))
      (local.set $left (i32.add (i32.sub (local.get $left) (i32.const 1)) (call $inside (local.get $start))))
      (br_if $items (local.get $left)))
    (local.get $at))

  ;; The functions from here on take items that `skip` has accepted.

  (func $end (export "end") (param $at i32) (result i32) (call $skip (local.get $at) (i32.const 0x7fffffff)))

  ;; The address of the item at $index inside the one at $at, or 0.
  (func (export "child") (param $parent i32) (param $index i32) (result i32)
    (local $at i32)
    (local.set $at (call $head (local.get $parent)))
    (if (i32.ge_u (local.get $index) (call $inside (local.get $parent))) (then (return (i32.const 0))))
    (loop $children
      (if (local.get $index)
        (then
          (local.set $at (call $end (local.get $at)))
          (local.set $index (i32.sub (local.get $index) (i32.const 1)))
          (br $children))))
    (local.get $at))

  ;; A span is an array of two integers.
  (func $is_span (param $at i32) (result i32)
    (if (i32.ne (i32.load8_u (local.get $at)) (i32.const 0x82)) (then (return (i32.const 0))))
    (if (i32.gt_u (i32.load8_u offset=1 (local.get $at)) (i32.const 26)) (then (return (i32.const 0))))
    (i32.le_u (i32.load8_u (call $head (i32.add (local.get $at) (i32.const 1)))) (i32.const 26)))

  ;; The first span from the item at $at on, or 0. Where $low or $high is not 0, the span must start or end there.
  (func (export "find_span") (param $at i32) (param $limit i32) (param $low i32) (param $high i32) (result i32)
    (local $second i32)
    (loop $items
      (if (i32.ge_u (local.get $at) (local.get $limit)) (then (return (i32.const 0))))
      (block $other
        (br_if $other (i32.eqz (call $is_span (local.get $at))))
        (local.set $second (call $head (i32.add (local.get $at) (i32.const 1))))
        (br_if $other (select (i32.ne (global.get $argument) (local.get $low)) (i32.const 0) (local.get $low)))
        (drop (call $head (local.get $second)))
        (br_if $other (select (i32.ne (global.get $argument) (local.get $high)) (i32.const 0) (local.get $high)))
        (return (local.get $at)))
      (local.set $at (call $next (local.get $at)))
      (br $items))
    (unreachable))

  ;; Fills the zeroed words at $table for the item at $root, which is $length bytes long.
  ;; The first $count get the address of the first span that starts at $first and at each position after it.
  ;; The next $length get the address of the parent of the item, if any, that starts at each byte.
  ;; It needs $length more words, to count the children that are left in each open item.
  (func (export "index")
    (param $root i32) (param $length i32) (param $table i32) (param $first i32) (param $count i32)
    (local $at i32) (local $start i32) (local $open i32) (local $left i32) (local $inside i32)
    (local $parents i32) (local $stack i32) (local $slot i32)
    (local.set $parents (i32.add (local.get $table) (i32.shl (local.get $count) (i32.const 2))))
    (local.set $stack (i32.add (local.get $parents) (i32.shl (local.get $length) (i32.const 2))))
    ;; So that an item's address finds its word.
    (local.set $parents (i32.sub (local.get $parents) (i32.shl (local.get $root) (i32.const 2))))
    (local.set $at (local.get $root))
    (local.set $left (i32.const 1))
    (loop $items
      (local.set $start (local.get $at))
      (i32.store (i32.add (local.get $parents) (i32.shl (local.get $start) (i32.const 2))) (local.get $open))
      (if (call $is_span (local.get $start))
        (then
          (local.set $slot (i32.sub (global.get $argument) (local.get $first)))
          (if (i32.lt_u (local.get $slot) (local.get $count))
            (then
              (local.set $slot (i32.add (local.get $table) (i32.shl (local.get $slot) (i32.const 2))))
              (if (i32.eqz (i32.load (local.get $slot))) (then (i32.store (local.get $slot) (local.get $start))))))))
      (local.set $at (call $next (local.get $start)))
      (local.set $left (i32.sub (local.get $left) (i32.const 1)))
      (if (local.tee $inside (call $inside (local.get $start)))
        (then
          (i32.store (local.get $stack) (local.get $left))
          (local.set $stack (i32.add (local.get $stack) (i32.const 4)))
          (local.set $left (local.get $inside))
          (local.set $open (local.get $start))))
      (loop $closed
        (br_if $items (local.get $left))
        (if (local.get $open)
          (then
            (local.set $left (i32.load (local.tee $stack (i32.sub (local.get $stack) (i32.const 4)))))
            (local.set $open (i32.load (i32.add (local.get $parents) (i32.shl (local.get $open) (i32.const 2)))))
            (br $closed))))))

  ;; The first item in the one at $at that breaks its rule, or 0. guest/shapes.ts says what a rule is.
  ;; $rule is an offset from $rules, and $stack has a word for each byte of the item.
  (func (export "misfit") (param $at i32) (param $rules i32) (param $rule i32) (param $stack i32) (result i32)
    (local $top i32) (local $start i32) (local $major i32) (local $length i32) (local $index i32) (local $left i32)
    (local.set $top (local.get $stack))
    (loop $items
      (block $checked
        (if (i32.eqz (local.get $rule)) (then (local.set $at (call $end (local.get $at))) (br $checked)))
        (local.set $rule (i32.add (local.get $rules) (local.get $rule)))
        (local.set $major (i32.shr_u (i32.load8_u (local.tee $start (local.get $at))) (i32.const 5)))
        (if (i32.ne (local.get $major) (i32.load (local.get $rule))) (then (return (local.get $start))))
        (local.set $at (call $next (local.get $start)))
        (local.set $length (i32.load offset=4 (local.get $rule)))
        (local.set $left (call $inside (local.get $start)))
        (if (i32.and (i32.eq (local.get $major) (i32.const 4)) (i32.ge_s (local.get $length) (i32.const 0)))
          (then (if (i32.ne (local.get $left) (local.get $length)) (then (return (local.get $start))))))
        (loop $children
          (br_if $checked (i32.eqz (local.get $left)))
          (local.set $left (i32.sub (local.get $left) (i32.const 1)))
          (local.set $index (select (global.get $argument) (local.get $left) (i32.eq (local.get $major) (i32.const 6))))
          (if (i32.lt_s (local.get $length) (i32.const 0)) (then (local.set $index (i32.const 0))))
          (i32.store (local.get $top)
            (if (result i32) (i32.lt_u (local.get $index) (local.get $length))
              (then (i32.load offset=8 (i32.add (local.get $rule) (i32.shl (local.get $index) (i32.const 2)))))
              (else (i32.const 0))))
          (local.set $top (i32.add (local.get $top) (i32.const 4)))
          (br $children)))
      (if (i32.ne (local.get $top) (local.get $stack))
        (then
          (local.set $rule (i32.load (local.tee $top (i32.sub (local.get $top) (i32.const 4)))))
          (br $items))))
    (i32.const 0))

  ;; The first address from $at on where the $length bytes at $needle stand, or 0.
  (func (export "find") (param $at i32) (param $limit i32) (param $needle i32) (param $length i32) (result i32)
    (local $matched i32) (local $lead i32)
    (local.set $lead (i32.load8_u (local.get $needle)))
    (local.set $limit (i32.sub (local.get $limit) (local.get $length)))
    (loop $places
      (if (i32.gt_s (local.get $at) (local.get $limit)) (then (return (i32.const 0))))
      (if (i32.eq (i32.load8_u (local.get $at)) (local.get $lead))
        (then
          (local.set $matched (i32.const 0))
          (loop $compare
            (if (i32.eq (local.tee $matched (i32.add (local.get $matched) (i32.const 1))) (local.get $length))
              (then (return (local.get $at))))
            (br_if $compare
              (i32.eq
                (i32.load8_u (i32.add (local.get $at) (local.get $matched)))
                (i32.load8_u (i32.add (local.get $needle) (local.get $matched))))))))
      (local.set $at (i32.add (local.get $at) (i32.const 1)))
      (br $places))
    (unreachable)))
