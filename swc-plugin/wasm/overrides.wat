;; Functions that take the place of QuickJS's own. The small ones end up inlined.
;; build/quickjs.mjs adds them to its module. Where one replaces `$f`, the original is `$f.original`.

;; ---- The depth of calls. On WASI, QuickJS does not check it, and running out of native stack is a trap.
;;
;; A unit of depth is the native frame of the bytecode loop, which is by far the largest. A call that
;; QuickJS itself makes, as of a getter or a callback, has flags. It takes a second unit, for the frames between.

(global $depth (mut i32) (i32.const 0))

(func $is_too_deep (result i32) (i32.gt_u (global.get $depth) (i32.load (i32.const 136))))
(func $deepen (param $units i32) (global.set $depth (i32.add (global.get $depth) (local.get $units))))
(func $overflow (param $context i32) (result i64)
  (call $JS_ThrowRangeError (local.get $context) (i32.const 384) (i32.const 0)))

;; An object of class 12 is a native function.
(func $JS_CallInternal
  (param $context i32) (param $function i64) (param $this i64) (param $target i64)
  (param $count i32) (param $arguments i32) (param $flags i32) (result i64)
  (if (result i64)
    (if (result i32) (i64.ge_u (local.get $function) (i64.const 0xffffffff00000000))
      (then (i32.eq (i32.load16_u offset=10 (i32.wrap_i64 (local.get $function))) (i32.const 12)))
      (else (i32.const 0)))
    (then
      (call $js_call_c_function (local.get $context) (local.get $function) (local.get $this)
        (local.get $count) (local.get $arguments) (local.get $flags)))
    (else
      (call $interpret (local.get $context) (local.get $function) (local.get $this) (local.get $target)
        (local.get $count) (local.get $arguments) (local.get $flags)))))

;; Exported, so that the loop is inlined here and no further.
(func $interpret (export "interpret")
  (param $context i32) (param $function i64) (param $this i64) (param $target i64)
  (param $count i32) (param $arguments i32) (param $flags i32) (result i64)
  (local $result i64)
  (if (call $is_too_deep) (then (return (call $overflow (local.get $context)))))
  (call $deepen (select (i32.const 2) (i32.const 1) (local.get $flags)))
  (local.set $result
    (call $JS_CallInternal.original (local.get $context) (local.get $function) (local.get $this)
      (local.get $target) (local.get $count) (local.get $arguments) (local.get $flags)))
  (call $deepen (select (i32.const -2) (i32.const -1) (local.get $flags)))
  (local.get $result))

;; A parser's state starts with its context.
(func $json_parse_value (param $state i32) (param $record i32) (result i64)
  (local $result i64)
  (if (call $is_too_deep) (then (return (call $overflow (i32.load (local.get $state))))))
  (call $deepen (i32.const 1))
  (local.set $result (call $json_parse_value.original (local.get $state) (local.get $record)))
  (call $deepen (i32.const -1))
  (local.get $result))

;; ---- What the plugin never uses.

;; Nothing interrupts the plugin.
(func $js_poll_interrupts (param i32) (result i32) (i32.const 0))

;; Stands for each read of the flags that turn on tracing.
(func $no_dump_flags (param i32) (result i32) (i32.const 0))

;; ---- Values. The tag is the upper half, and is negative where the lower half points past a count of references.

(func $JS_FreeValue (param $context i32) (param $value i64)
  (local $count i32)
  (if (i64.ge_u (local.get $value) (i64.const 0xfffffff700000000))
    (then
      (local.set $count (i32.load (i32.sub (i32.wrap_i64 (local.get $value)) (i32.const 4))))
      (if (i32.gt_s (local.get $count) (i32.const 1))
        (then
          (i32.store (i32.sub (i32.wrap_i64 (local.get $value)) (i32.const 4))
            (i32.sub (local.get $count) (i32.const 1))))
        (else (call $JS_FreeValueRT.original (i32.load offset=8 (local.get $context)) (local.get $value)))))))

(func $JS_FreeValueRT (param $runtime i32) (param $value i64)
  (local $count i32)
  (if (i64.ge_u (local.get $value) (i64.const 0xfffffff700000000))
    (then
      (local.set $count (i32.load (i32.sub (i32.wrap_i64 (local.get $value)) (i32.const 4))))
      (if (i32.gt_s (local.get $count) (i32.const 1))
        (then
          (i32.store (i32.sub (i32.wrap_i64 (local.get $value)) (i32.const 4))
            (i32.sub (local.get $count) (i32.const 1))))
        (else (call $JS_FreeValueRT.original (local.get $runtime) (local.get $value)))))))

;; A Map takes the low bits of this hash, which the original leaves alike for objects, and equal for small integers.
(func $map_hash_key (param $context i32) (param $key i64) (result i32)
  (i32.wrap_i64
    (i64.shr_u
      (i64.mul (i64.extend_i32_u (call $map_hash_key.original (local.get $context) (local.get $key)))
        (i64.const 0x9e3779b97f4a7c15))
      (i64.const 32))))

;; ---- Blocks of up to 504 bytes. They are cut from large ones, and never given back, only kept for their size.
;;
;; QuickJS gives a block a header of eight bytes. The last five are its own, and the first two are 0xffff
;; in a large block. In a small one, they hold its room: its size, rounded up to a multiple of 8.
;; At 1024 and 1028 lie the start and the end of what is not yet cut, and at 1024 + room the first free
;; block of that room, whose first word is the next.

(func $js_malloc_rt (param $runtime i32) (param $size i32) (result i32)
  (local $room i32) (local $block i32)
  (if (i32.ge_u (i32.sub (local.get $size) (i32.const 1)) (i32.const 504))
    (then (return (call $js_malloc_rt.original (local.get $runtime) (local.get $size)))))
  (local.set $room (i32.and (i32.add (local.get $size) (i32.const 7)) (i32.const -8)))
  (if (local.tee $block (i32.load offset=1024 (local.get $room)))
    (then
      (i32.store offset=1024 (local.get $room) (i32.load (local.get $block)))
      (return (local.get $block))))
  (call $new_block (local.get $runtime) (local.get $room)))

(func $new_block (param $runtime i32) (param $room i32) (result i32)
  (local $header i32)
  (local.set $header (i32.load (i32.const 1024)))
  (if (i32.ge_u (i32.add (local.get $header) (i32.const 512)) (i32.load (i32.const 1028)))
    (then
      (local.set $header (call $js_malloc_rt.original (local.get $runtime) (i32.const 0x8000)))
      (if (i32.eqz (local.get $header)) (then (return (i32.const 0))))
      (i32.store (i32.const 1028) (i32.add (local.get $header) (i32.const 0x8000)))))
  (i32.store (i32.const 1024) (i32.add (i32.add (local.get $header) (i32.const 8)) (local.get $room)))
  (i32.store (local.get $header) (local.get $room))
  (i32.add (local.get $header) (i32.const 8)))

(func $room_of (param $block i32) (result i32) (i32.load16_u (i32.sub (local.get $block) (i32.const 8))))

(func $js_free_rt (param $runtime i32) (param $block i32)
  (local $room i32)
  (if (i32.eqz (local.get $block)) (then (return)))
  (if (i32.eq (local.tee $room (call $room_of (local.get $block))) (i32.const 0xffff))
    (then (call $js_free_rt.original (local.get $runtime) (local.get $block)) (return)))
  (i32.store (local.get $block) (i32.load offset=1024 (local.get $room)))
  (i32.store offset=1024 (local.get $room) (local.get $block)))

(func $js_malloc_usable_size_rt (param $runtime i32) (param $block i32) (result i32)
  (if (local.get $block)
    (then
      (if (i32.ne (call $room_of (local.get $block)) (i32.const 0xffff))
        (then (return (call $room_of (local.get $block)))))))
  (call $js_malloc_usable_size_rt.original (local.get $runtime) (local.get $block)))

(func $js_malloc_usable_size (param $context i32) (param $block i32) (result i32)
  (call $js_malloc_usable_size_rt (i32.load offset=8 (local.get $context)) (local.get $block)))

(func $js_calloc_rt (param $runtime i32) (param $count i32) (param $size i32) (result i32)
  (local $block i32)
  (if (i64.gt_u (i64.mul (i64.extend_i32_u (local.get $count)) (i64.extend_i32_u (local.get $size))) (i64.const 504))
    (then (return (call $js_calloc_rt.original (local.get $runtime) (local.get $count) (local.get $size)))))
  (local.set $size (i32.mul (local.get $count) (local.get $size)))
  (if (local.tee $block (call $js_malloc_rt (local.get $runtime) (local.get $size)))
    (then
      (local.set $size (call $room_of (local.get $block)))
      (loop $words
        (local.set $size (i32.sub (local.get $size) (i32.const 8)))
        (i64.store (i32.add (local.get $block) (local.get $size)) (i64.const 0))
        (br_if $words (local.get $size)))))
  (local.get $block))

(func $js_realloc_rt (param $runtime i32) (param $block i32) (param $size i32) (result i32)
  (local $room i32) (local $moved i32) (local $at i32)
  (if (i32.eqz (local.get $block)) (then (return (call $js_malloc_rt (local.get $runtime) (local.get $size)))))
  (if (i32.eqz (local.get $size))
    (then (call $js_free_rt (local.get $runtime) (local.get $block)) (return (i32.const 0))))
  (if (i32.eq (local.tee $room (call $room_of (local.get $block))) (i32.const 0xffff))
    (then (return (call $js_realloc_rt.original (local.get $runtime) (local.get $block) (local.get $size)))))
  (if (i32.le_u (local.get $size) (local.get $room)) (then (return (local.get $block))))
  (if (i32.eqz (local.tee $moved (call $js_malloc_rt (local.get $runtime) (local.get $size))))
    (then (return (i32.const 0))))
  (i32.store8 (i32.sub (local.get $moved) (i32.const 5)) (i32.load8_u (i32.sub (local.get $block) (i32.const 5))))
  (i32.store (i32.sub (local.get $moved) (i32.const 4)) (i32.load (i32.sub (local.get $block) (i32.const 4))))
  (loop $words
    (i64.store (i32.add (local.get $moved) (local.get $at)) (i64.load (i32.add (local.get $block) (local.get $at))))
    (br_if $words (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 8))) (local.get $room))))
  (call $js_free_rt (local.get $runtime) (local.get $block))
  (local.get $moved))

;; ---- `memory.copy` and `memory.fill` call into the host, which costs more than a short loop.

(func $copy (param $to i32) (param $from i32) (param $length i32)
  (local $at i32)
  (if (i32.or (i32.gt_u (local.get $length) (i32.const 128))
        (i32.lt_u (i32.sub (local.get $to) (local.get $from)) (local.get $length)))
    (then (memory.copy (local.get $to) (local.get $from) (local.get $length)) (return)))
  (loop $words
    (if (i32.le_u (i32.add (local.get $at) (i32.const 8)) (local.get $length))
      (then
        (i64.store (i32.add (local.get $to) (local.get $at)) (i64.load (i32.add (local.get $from) (local.get $at))))
        (local.set $at (i32.add (local.get $at) (i32.const 8)))
        (br $words))))
  (loop $bytes
    (if (i32.lt_u (local.get $at) (local.get $length))
      (then
        (i32.store8 (i32.add (local.get $to) (local.get $at)) (i32.load8_u (i32.add (local.get $from) (local.get $at))))
        (local.set $at (i32.add (local.get $at) (i32.const 1)))
        (br $bytes)))))

(func $fill (param $to i32) (param $byte i32) (param $length i32)
  (if (i32.or (i32.gt_u (local.get $length) (i32.const 256))
        (i32.or (local.get $byte) (i32.and (local.get $length) (i32.const 3))))
    (then (memory.fill (local.get $to) (local.get $byte) (local.get $length)) (return)))
  (loop $words
    (if (local.get $length)
      (then
        (local.set $length (i32.sub (local.get $length) (i32.const 4)))
        (i32.store (i32.add (local.get $to) (local.get $length)) (i32.const 0))
        (br $words)))))
