;; Writes a JavaScript value as CBOR. guest/cbor.ts says which values there are.
;; It loops instead of recursing, since chains nest deeper than the stack.
;; It releases no value: an instance serves one file, and all its memory goes with it.
(module
  (import "quickjs" "memory" (memory 1))
  (import "quickjs" "realloc" (func $realloc (param i32 i32) (result i32)))
  (import "quickjs" "memcpy" (func $memcpy (param i32 i32 i32) (result i32)))
  (import "quickjs" "JS_IsArray" (func $is_array (param i64) (result i32)))
  (import "quickjs" "JS_GetLength" (func $get_length (param i32 i64 i32) (result i32)))
  (import "quickjs" "JS_GetPropertyUint32" (func $get_element (param i32 i64 i32) (result i64)))
  (import "quickjs" "JS_ToInt32" (func $to_integer (param i32 i32 i64) (result i32)))
  (import "quickjs" "JS_ToFloat64" (func $to_float (param i32 i32 i64) (result i32)))
  (import "quickjs" "JS_ToCStringLen2" (func $to_utf8 (param i32 i32 i64 i32) (result i32)))
  (import "quickjs" "JS_Call" (func $call (param i32 i64 i64 i32 i32) (result i64)))

  ;; Where QuickJS's functions leave a second result.
  (global $RESULT i32 (i32.const 64))

  (global $context (mut i32) (i32.const 0))
  (global $output (mut i32) (i32.const 0))
  (global $written (mut i32) (i32.const 0))
  (global $output_size (mut i32) (i32.const 0))
  ;; The values that are still to be written, the next one last. Both sizes are in bytes.
  (global $pending (mut i32) (i32.const 0))
  (global $waiting (mut i32) (i32.const 0))
  (global $pending_size (mut i32) (i32.const 0))

  ;; A value's upper half: -7 and -6 for a string, -1 an object, 0 an integer, 1 a boolean, 6 an exception.
  (func $type (param $value i64) (result i32) (i32.wrap_i64 (i64.shr_u (local.get $value) (i64.const 32))))

  ;; A number modulo 2 ** 32, also where QuickJS holds it as a float.
  (func $integer (export "integer") (param $context i32) (param $value i64) (result i32)
    (if (i32.eqz (call $type (local.get $value))) (then (return (i32.wrap_i64 (local.get $value)))))
    (drop (call $to_integer (local.get $context) (global.get $RESULT) (local.get $value)))
    (i32.load (global.get $RESULT)))

  (func $element (param $array i64) (param $index i32) (result i64)
    (call $get_element (global.get $context) (local.get $array) (local.get $index)))

  (func $integer_at (param $array i64) (param $index i32) (result i32)
    (call $integer (global.get $context) (call $element (local.get $array) (local.get $index))))

  ;; The address for $length more bytes of output.
  (func $extend (param $length i32) (result i32)
    (global.set $written (i32.add (global.get $written) (local.get $length)))
    (if (i32.gt_u (global.get $written) (global.get $output_size))
      (then
        (global.set $output_size (i32.shl (global.get $written) (i32.const 1)))
        (global.set $output (call $realloc (global.get $output) (global.get $output_size)))))
    (i32.sub (i32.add (global.get $output) (global.get $written)) (local.get $length)))

  (func $push (param $value i64)
    (if (i32.eq (global.get $waiting) (global.get $pending_size))
      (then
        (global.set $pending_size (i32.add (i32.shl (global.get $waiting) (i32.const 1)) (i32.const 1024)))
        (global.set $pending (call $realloc (global.get $pending) (global.get $pending_size)))))
    (i64.store (i32.add (global.get $pending) (global.get $waiting)) (local.get $value))
    (global.set $waiting (i32.add (global.get $waiting) (i32.const 8))))

  ;; A first byte, and then the $length lowest bytes of $number, the highest first.
  (func $write (param $lead i32) (param $number i64) (param $length i32)
    (local $at i32)
    (i32.store8 (local.tee $at (call $extend (i32.add (local.get $length) (i32.const 1)))) (local.get $lead))
    (loop $bytes
      (if (local.get $length)
        (then
          (i64.store8 (i32.add (local.get $at) (local.get $length)) (local.get $number))
          (local.set $number (i64.shr_u (local.get $number) (i64.const 8)))
          (local.set $length (i32.sub (local.get $length) (i32.const 1)))
          (br $bytes)))))

  ;; The shortest head, which is the one SWC writes.
  (func $head (param $major i32) (param $argument i32)
    (local $width i32)
    (local.set $major (i32.shl (local.get $major) (i32.const 5)))
    (if (i32.lt_u (local.get $argument) (i32.const 24))
      (then
        (i32.store8 (call $extend (i32.const 1)) (i32.or (local.get $major) (local.get $argument)))
        (return)))
    (local.set $width
      (i32.add (i32.gt_u (local.get $argument) (i32.const 0xff)) (i32.gt_u (local.get $argument) (i32.const 0xffff))))
    (call $write (i32.or (local.get $major) (i32.add (i32.const 24) (local.get $width)))
      (i64.extend_i32_u (local.get $argument)) (i32.shl (i32.const 1) (local.get $width))))

  (func $copy (param $from i32) (param $length i32)
    (drop (call $memcpy (call $extend (local.get $length)) (local.get $from) (local.get $length))))

  (func $string (param $major i32) (param $text i64)
    (local $bytes i32)
    (local.set $bytes (call $to_utf8 (global.get $context) (global.get $RESULT) (local.get $text) (i32.const 0)))
    (call $head (local.get $major) (i32.load (global.get $RESULT)))
    (call $copy (local.get $bytes) (i32.load (global.get $RESULT))))

  (func $push_elements (param $array i64) (param $from i32) (param $length i32)
    (loop $elements
      (if (i32.gt_u (local.get $length) (local.get $from))
        (then
          (local.set $length (i32.sub (local.get $length) (i32.const 1)))
          (call $push (call $element (local.get $array) (local.get $length)))
          (br $elements)))))

  (func $array (param $array i64)
    (local $length i32) (local $first i64) (local $mark i32) (local $start i32)
    (drop (call $get_length (global.get $context) (local.get $array) (global.get $RESULT)))
    (local.set $length (i32.load (global.get $RESULT)))
    (if (local.get $length) (then (local.set $first (call $element (local.get $array) (i32.const 0)))))
    ;; No negative integer opens it.
    (if (i64.ne (i64.shr_u (local.get $first) (i64.const 31)) (i64.const 1))
      (then
        (call $head (i32.const 4) (local.get $length))
        (call $push_elements (local.get $array) (i32.const 0) (local.get $length))
        (return)))
    (local.set $mark (i32.xor (i32.wrap_i64 (local.get $first)) (i32.const -1)))
    ;; In the order of `Mark`.
    (block $pieces (block $tag (block $array_head (block $float (block $bytes (block $copy
      (br_table $pieces $copy $bytes $float $array_head $tag (local.get $mark)))
    (local.set $start (call $integer_at (local.get $array) (i32.const 1)))
    (call $copy (local.get $start) (i32.sub (call $integer_at (local.get $array) (i32.const 2)) (local.get $start)))
    (return))
    (call $string (i32.const 2) (call $element (local.get $array) (i32.const 1)))
    (return))
    (drop (call $to_float (global.get $context) (global.get $RESULT) (call $element (local.get $array) (i32.const 1))))
    (call $write (i32.const 0xfb) (i64.load (global.get $RESULT)) (i32.const 8))
    (return))
    (call $head (i32.const 4) (call $integer_at (local.get $array) (i32.const 1)))
    (return))
    (call $head (i32.const 6) (i32.sub (local.get $mark) (i32.const 5))))
    (call $push_elements (local.get $array) (i32.const 1) (local.get $length)))

  ;; Leaves the start and the end of the bytes at $range. Gives the exception of a deferred value, or else 0.
  (func (export "encode") (param $context i32) (param $value i64) (param $range i32) (result i64)
    (local $type i32)
    (global.set $context (local.get $context))
    (global.set $written (i32.const 0))
    (global.set $waiting (i32.const 0))
    (call $push (local.get $value))
    (loop $values
      (global.set $waiting (i32.sub (global.get $waiting) (i32.const 8)))
      (local.set $value (i64.load (i32.add (global.get $pending) (global.get $waiting))))
      (local.set $type (call $type (local.get $value)))
      (block $done
        (if (i32.eq (local.get $type) (i32.const -1))
          (then
            (if (call $is_array (local.get $value))
              (then (call $array (local.get $value)))
              (else
                (call $push
                  (call $call (local.get $context) (local.get $value) (i64.const 0x300000000) (i32.const 0)
                    (i32.const 0)))))
            (br $done)))
        (if (i32.eq (local.get $type) (i32.const 6)) (then (return (local.get $value))))
        (if (i32.eq (local.get $type) (i32.const 1))
          (then (call $head (i32.const 7) (i32.add (i32.const 20) (i32.wrap_i64 (local.get $value)))) (br $done)))
        (if (i32.lt_u (i32.add (local.get $type) (i32.const 7)) (i32.const 2))
          (then (call $string (i32.const 3) (local.get $value)) (br $done)))
        (call $head (i32.const 0) (call $integer (local.get $context) (local.get $value))))
      (br_if $values (global.get $waiting)))
    (i32.store (local.get $range) (global.get $output))
    (i32.store offset=4 (local.get $range) (i32.add (global.get $output) (global.get $written)))
    ;; The caller keeps these bytes.
    (global.set $output (i32.const 0))
    (global.set $output_size (i32.const 0))
    (i64.const 0)))
