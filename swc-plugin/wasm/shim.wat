;; Stands between SWC and QuickJS. It exports what SWC calls, and supplies what QuickJS imports.
;;
;; The lowest addresses lie under QuickJS's stack:
;;     4  the four arguments that SWC gave, for guest/transform.ts
;;    64  scratch space of encode.wat
;;   128  handles of the JavaScript entry point and of `undefined`, set by the build
;;   136  how deep JavaScript calls may nest
;;   224  constants, written by the build: the option `tsPattern`, at 240 that library's name,
;;        at 256 this package's, at 288 the plugin's diagnostics, and at 384 the message for calls that nest too deep
;;   512  scratch space of guest/host.ts
;;  1024  the allocator's state, to 1536: see overrides.wat
(module
  (import "quickjs" "memory" (memory 1))
  (import "quickjs" "qjs_call" (func $call (param i32 i32 i32 i32) (result i32)))
  (import "quickjs" "qjs_is_exception" (func $is_exception (param i32) (result i32)))
  (import "quickjs" "__indirect_function_table" (table $functions 1 funcref))
  (import "quickjs" "JS_NewStringLen" (func $new_string (param i32 i32 i32) (result i64)))
  (import "quickjs" "JS_ToCStringLen2" (func $to_utf8 (param i32 i32 i64 i32) (result i32)))
  (import "encode" "encode" (func $encode (param i32 i64 i32) (result i64)))
  (import "encode" "integer" (func $integer (param i32 i64) (result i32)))
  (import "bytes" "skip" (func $skip (param i32 i32) (result i32)))
  (import "bytes" "end" (func $end (param i32) (result i32)))
  (import "bytes" "child" (func $child (param i32 i32) (result i32)))
  (import "bytes" "find" (func $find (param i32 i32 i32 i32) (result i32)))
  (import "bytes" "find_span" (func $find_span (param i32 i32 i32 i32) (result i32)))
  (import "bytes" "index" (func $index (param i32 i32 i32 i32 i32)))
  (import "bytes" "misfit" (func $misfit (param i32 i32 i32 i32) (result i32)))
  ;; From this very module, so that it is not inlined while it is still empty.
  (import "env" "restore" (func $restore))
  (import "env" "__set_transform_result" (func $set_result (param i32 i32)))
  (import "env" "__set_transform_plugin_core_pkg_diagnostics" (func $set_diagnostics (param i32 i32)))
  (import "env" "__emit_diagnostics" (func $emit_diagnostics (param i32 i32)))
  (import "env" "__get_transform_context" (func $get_context (param i32 i32) (result i32)))
  (import "env" "__get_transform_plugin_config" (func $get_config (param i32) (result i32)))
  (import "env" "__lookup_byte_offset_proxy" (func $lookup_file (param i32 i32) (result i32)))
  (import "env" "__mark_fresh_proxy" (func $fresh_mark (param i32) (result i32)))
  (import "env" "__syntax_context_apply_mark_proxy" (func $apply_mark (param i32 i32) (result i32)))
  (import "env" "__get_leading_comments_proxy" (func $get_leading (param i32 i32) (result i32)))
  (import "env" "__get_trailing_comments_proxy" (func $get_trailing (param i32 i32) (result i32)))
  (import "env" "__copy_comment_to_host_env" (func $hold_comments (param i32 i32)))
  (import "env" "__add_leading_comments_proxy" (func $add_leading (param i32)))
  (import "env" "__add_trailing_comments_proxy" (func $add_trailing (param i32)))
  (import "wasi_snapshot_preview1" "fd_prestat_get" (func $prestat (param i32 i32) (result i32)))
  (import "wasi_snapshot_preview1" "fd_prestat_dir_name" (func $prestat_name (param i32 i32 i32) (result i32)))
  (import "wasi_snapshot_preview1" "path_filestat_get" (func $stat (param i32 i32 i32 i32 i32) (result i32)))
  (import "wasi_snapshot_preview1" "path_readlink" (func $read_link (param i32 i32 i32 i32 i32 i32) (result i32)))
  (import "wasi_snapshot_preview1" "path_open"
    (func $open (param i32 i32 i32 i32 i32 i64 i64 i32 i32) (result i32)))
  (import "wasi_snapshot_preview1" "fd_read" (func $read (param i32 i32 i32 i32) (result i32)))
  (import "wasi_snapshot_preview1" "fd_readdir" (func $read_directory (param i32 i32 i32 i64 i32) (result i32)))
  (import "wasi_snapshot_preview1" "fd_close" (func $close (param i32) (result i32)))

  ;; The build gives this its body, which copies the started interpreter's memory into place.
  (func (export "restore"))

  ;; Fresh pages lie past the memory image and outside QuickJS's heap, so neither can overwrite them.
  (func $allocate (export "__alloc") (param $length i32) (result i32)
    (local $page i32)
    (local.set $page (memory.grow (i32.add (i32.shr_u (local.get $length) (i32.const 16)) (i32.const 1))))
    (if (i32.lt_s (local.get $page) (i32.const 0)) (then (unreachable)))
    (i32.shl (local.get $page) (i32.const 16)))

  ;; An instance serves one file, and all its memory goes with it.
  (func (export "__free") (param i32 i32) (result i32) (i32.const 0))

  (func (export "__get_transform_plugin_core_pkg_diag") (result i32)
    (call $set_diagnostics (i32.const 289) (i32.load8_u (i32.const 288)))
    (i32.const 0))

  ;; Whether the bytes hold a constant, which starts with its length.
  (func $holds (param $start i32) (param $length i32) (param $constant i32) (result i32)
    (i32.ne (i32.const 0)
      (call $find (local.get $start) (i32.add (local.get $start) (local.get $length))
        (i32.add (local.get $constant) (i32.const 1)) (i32.load8_u (local.get $constant)))))

  ;; The tree names this package, or it names ts-pattern and the options name `tsPattern`.
  (func $has_work (param $tree i32) (param $length i32) (result i32)
    (if (call $holds (local.get $tree) (local.get $length) (i32.const 256)) (then (return (i32.const 1))))
    (if (i32.eqz (call $get_config (i32.const 512))) (then (return (i32.const 0))))
    (if (i32.eqz (call $holds (i32.load (i32.const 512)) (i32.load (i32.const 516)) (i32.const 224)))
      (then (return (i32.const 0))))
    (call $holds (local.get $tree) (local.get $length) (i32.const 240)))

  (func (export "__transform_plugin_process_impl")
    (param $tree i32) (param $length i32) (param $unresolved i32) (param $comments i32) (result i32)
    (if (i32.eqz (call $has_work (local.get $tree) (local.get $length)))
      (then (call $set_result (local.get $tree) (local.get $length)) (return (i32.const 0))))
    (call $restore)
    (drop (call $register))
    (i32.store (i32.const 4) (local.get $tree))
    (i32.store (i32.const 8) (local.get $length))
    (i32.store (i32.const 12) (local.get $unresolved))
    (i32.store (i32.const 16) (local.get $comments))
    (if (call $is_exception
          (call $call (i32.load (i32.const 128)) (i32.load (i32.const 132)) (i32.const 0) (i32.const 0)))
      (then (unreachable)))
    (i32.const 0))

  ;; The operations, in the order of `OPERATIONS` in guest/host.ts.
  (func $operate (param $operation i32) (param $a i32) (param $b i32) (param $c i32) (param $d i32) (param $e i32)
    (result i32)
    (block $add_trailing (block $add_leading (block $hold (block $trailing (block $leading
    (block $close (block $list (block $read (block $open (block $link (block $stat (block $name (block $preopen
    (block $apply (block $fresh (block $file (block $config (block $context (block $emit (block $result
    (block $allocate (block $find (block $misfit (block $index (block $find_span (block $child (block $end (block $skip
      (br_table $skip $end $child $find_span $index $misfit $find $allocate
        $result $emit $context $config $file $fresh $apply
        $preopen $name $stat $link $open $read $list $close
        $leading $trailing $hold $add_leading $add_trailing (local.get $operation)))
    (return (call $skip (local.get $a) (local.get $b))))
    (return (call $end (local.get $a))))
    (return (call $child (local.get $a) (local.get $b))))
    (return (call $find_span (local.get $a) (local.get $b) (local.get $c) (local.get $d))))
    (call $index (local.get $a) (local.get $b) (local.get $c) (local.get $d) (local.get $e)) (return (i32.const 0)))
    (return (call $misfit (local.get $a) (local.get $b) (local.get $c) (local.get $d))))
    (return (call $find (local.get $a) (local.get $b) (local.get $c) (local.get $d))))
    (return (call $allocate (local.get $a))))
    (call $set_result (local.get $a) (local.get $b)) (return (i32.const 0)))
    (call $emit_diagnostics (local.get $a) (local.get $b)) (return (i32.const 0)))
    (return (call $get_context (local.get $a) (local.get $b))))
    (return (call $get_config (local.get $a))))
    (return (call $lookup_file (local.get $a) (local.get $b))))
    (return (call $apply_mark (i32.const 0) (call $fresh_mark (i32.const 0)))))
    (return (call $apply_mark (i32.const 0) (local.get $a))))
    (return (call $prestat (local.get $a) (local.get $b))))
    (return (call $prestat_name (local.get $a) (local.get $b) (local.get $c))))
    (return (call $stat (local.get $a) (i32.const 0) (local.get $b) (local.get $c) (local.get $d))))
    (return
      (call $read_link (local.get $a) (local.get $b) (local.get $c) (local.get $d) (i32.const 4096) (local.get $e))))
    ;; With the rights to read a file (2) and to list a folder (16384), and no others.
    (return
      (call $open (local.get $a) (i32.const 0) (local.get $b) (local.get $c) (local.get $d)
        (i64.const 16386) (i64.const 0) (i32.const 0) (local.get $e))))
    (return (call $read (local.get $a) (local.get $b) (i32.const 1) (local.get $c))))
    (return
      (call $read_directory (local.get $a) (local.get $b) (local.get $c) (i64.extend_i32_u (local.get $d))
        (local.get $e))))
    (return (call $close (local.get $a))))
    (return (call $get_leading (local.get $a) (local.get $b))))
    (return (call $get_trailing (local.get $a) (local.get $b))))
    (call $hold_comments (local.get $a) (local.get $b)) (return (i32.const 0)))
    (call $add_leading (local.get $a)) (return (i32.const 0)))
    (call $add_trailing (local.get $a)) (i32.const 0))

  (func $argument (param $context i32) (param $count i32) (param $values i32) (param $index i32) (result i32)
    (if (i32.ge_u (local.get $index) (local.get $count)) (then (return (i32.const 0))))
    (call $integer (local.get $context)
      (i64.load (i32.add (local.get $values) (i32.shl (local.get $index) (i32.const 3))))))

  ;; What JavaScript calls, as QuickJS calls a function written in C. The first three operations
  ;; take or give more than numbers; the two that give bytes leave their start and end at 512.
  (func $from_javascript
    (param $context i32) (param $this i64) (param $count i32) (param $values i32) (param $operation i32) (result i64)
    (local $a i32) (local $b i32)
    (if (i32.eq (local.get $operation) (i32.const 0))
      (then (return (call $encode (local.get $context) (i64.load (local.get $values)) (i32.const 512)))))
    (if (i32.eq (local.get $operation) (i32.const 1))
      (then
        (i32.store (i32.const 512)
          (call $to_utf8 (local.get $context) (i32.const 516) (i64.load (local.get $values)) (i32.const 0)))
        (i32.store (i32.const 516) (i32.add (i32.load (i32.const 512)) (i32.load (i32.const 516))))
        (return (i64.const 0))))
    (local.set $a (call $argument (local.get $context) (local.get $count) (local.get $values) (i32.const 0)))
    (local.set $b (call $argument (local.get $context) (local.get $count) (local.get $values) (i32.const 1)))
    (if (i32.eq (local.get $operation) (i32.const 2))
      (then (return (call $new_string (local.get $context) (local.get $a) (i32.sub (local.get $b) (local.get $a))))))
    (i64.extend_i32_u
      (call $operate (i32.sub (local.get $operation) (i32.const 3)) (local.get $a) (local.get $b)
        (call $argument (local.get $context) (local.get $count) (local.get $values) (i32.const 2))
        (call $argument (local.get $context) (local.get $count) (local.get $values) (i32.const 3))
        (call $argument (local.get $context) (local.get $count) (local.get $values) (i32.const 4)))))

  ;; Gives that function's address. A table is not part of the stored memory, so each instance calls this once.
  (elem declare func $from_javascript)
  (func $register (export "register") (result i32)
    (table.grow $functions (ref.func $from_javascript) (i32.const 1)))

  (func (export "host_call") (param i32 i32 i32 i32 i32) (result i32) (i32.const 0))
  (func (export "host_interrupt") (result i32) (i32.const 0))
  (func (export "host_promise_rejection") (param i32 i32 i32))
  (func (export "host_module_normalize") (param i32 i32) (result i32) (i32.const 0))
  (func (export "host_module_load") (param i32 i32) (result i32) (i32.const 0))
  (func (export "host_get_timezone_offset") (param i32 i32) (result i32) (i32.const 0)))
