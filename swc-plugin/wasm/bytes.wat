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

  ;; The address after the item at $at, or 0 where it does not end by $limit or has no fixed length.
  ;; For each span [lo, hi] on the way with lo - $first < $count, the table at $table gets the
  ;; address of the first one that starts there.
  (func (export "skip")
    (param $at i32) (param $limit i32) (param $table i32) (param $first i32) (param $count i32) (result i32)
    (local $left i32) (local $byte i32) (local $major i32) (local $slot i32) (local $start i32)
    (local.set $left (i32.const 1))
    (loop $items
      (if (i32.ge_u (local.get $at) (local.get $limit)) (then (return (i32.const 0))))
      (local.set $byte (i32.load8_u (local.tee $start (local.get $at))))
      (if (i32.gt_u (i32.and (local.get $byte) (i32.const 31)) (i32.const 27)) (then (return (i32.const 0))))
      (local.set $major (i32.shr_u (local.get $byte) (i32.const 5)))
      (local.set $at (call $head (local.get $at)))
      (if (i32.gt_u (local.get $at) (local.get $limit)) (then (return (i32.const 0))))
      (local.set $left (i32.sub (local.get $left) (i32.const 1)))
      ;; Strings (2, 3), arrays (4) and maps (5) cannot be longer than what is left.
      (if (i32.lt_u (i32.sub (local.get $major) (i32.const 2)) (i32.const 4))
        (then
          (if (i32.gt_u (global.get $argument) (i32.sub (local.get $limit) (local.get $at)))
            (then (return (i32.const 0))))
          (if (i32.lt_u (local.get $major) (i32.const 4))
            (then (local.set $at (i32.add (local.get $at) (global.get $argument))))
            (else
              (local.set $left
                (i32.add (local.get $left)
                  (i32.shl (global.get $argument) (i32.sub (local.get $major) (i32.const 4)))))))))
      (if (i32.eq (local.get $major) (i32.const 6))
        (then (local.set $left (i32.add (local.get $left) (i32.const 1)))))
      (if (i32.and (i32.ne (local.get $count) (i32.const 0)) (i32.eq (local.get $byte) (i32.const 0x82)))
        (then
          (if (i32.lt_u (i32.load8_u (local.get $at)) (i32.const 27))
            (then
              (drop (call $head (local.get $at)))
              (local.set $slot (i32.sub (global.get $argument) (local.get $first)))
              (if (i32.lt_u (local.get $slot) (local.get $count))
                (then
                  (local.set $slot (i32.add (local.get $table) (i32.shl (local.get $slot) (i32.const 2))))
                  (if (i32.eqz (i32.load (local.get $slot)))
                    (then (i32.store (local.get $slot) (local.get $start))))))))))
      (br_if $items (local.get $left)))
    (local.get $at))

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
