;; Stands between SWC and QuickJS. It exports what SWC calls, and supplies what QuickJS imports.
;;
;; The lowest addresses lie under QuickJS's stack and are shared with guest/host.ts:
;;     0  the operation that JavaScript asks for, and afterwards its result
;;     4  its arguments, four bytes each
;;   128  handles of the JavaScript entry point and of `undefined`, set by the build
;;   136  how deep JavaScript calls may nest
;;   256  constants, written by the build: the package's name, at 288 the plugin's diagnostics,
;;        and at 384 the message for calls that nest too deep
;;   512  scratch space
(module
  (import "quickjs" "memory" (memory 1))
  (import "quickjs" "qjs_call" (func $call (param i32 i32 i32 i32) (result i32)))
  (import "quickjs" "qjs_is_exception" (func $is_exception (param i32) (result i32)))
  (import "quickjs" "qjs_get_undefined" (func $undefined (result i32)))
  (import "quickjs" "qjs_new_string" (func $new_string (param i32 i32) (result i32)))
  (import "quickjs" "qjs_get_string_len" (func $get_string (param i32 i32) (result i32)))
  (import "bytes" "skip" (func $skip (param i32 i32 i32 i32 i32) (result i32)))
  (import "bytes" "find" (func $find (param i32 i32 i32 i32) (result i32)))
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
  (func $restore (export "restore"))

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

  (func (export "__transform_plugin_process_impl")
    (param $tree i32) (param $length i32) (param $unresolved i32) (param $comments i32) (result i32)
    (if (i32.eqz
          (call $find (local.get $tree) (i32.add (local.get $tree) (local.get $length))
            (i32.const 257) (i32.load8_u (i32.const 256))))
      (then (call $set_result (local.get $tree) (local.get $length)) (return (i32.const 0))))
    (call $restore)
    (i32.store (i32.const 4) (local.get $tree))
    (i32.store (i32.const 8) (local.get $length))
    (i32.store (i32.const 12) (local.get $unresolved))
    (i32.store (i32.const 16) (local.get $comments))
    (if (call $is_exception
          (call $call (i32.load (i32.const 128)) (i32.load (i32.const 132)) (i32.const 0) (i32.const 0)))
      (then (unreachable)))
    (i32.const 0))

  ;; The operations, in the order of `Operation` in guest/host.ts.
  (func $operate (param $operation i32) (param $a i32) (param $b i32) (param $c i32) (param $d i32) (param $e i32)
    (result i32)
    (block $add_trailing (block $add_leading (block $hold (block $trailing (block $leading
    (block $close (block $list (block $read (block $open (block $link (block $stat (block $name (block $preopen
    (block $apply (block $fresh (block $file (block $config (block $context (block $emit (block $result
    (block $allocate (block $find (block $skip
      (br_table $skip $find $allocate $result $emit $context $config $file $fresh $apply
        $preopen $name $stat $link $open $read $list $close
        $leading $trailing $hold $add_leading $add_trailing (local.get $operation)))
    (return (call $skip (local.get $a) (local.get $b) (local.get $c) (local.get $d) (local.get $e))))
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

  ;; JavaScript's one host function. -1 decodes UTF-8 into a string, and -2 encodes its string argument.
  (func (export "host_call") (param i32 i32 i32) (param $count i32) (param $arguments i32) (result i32)
    (local $operation i32)
    (local.set $operation (i32.load (i32.const 0)))
    (if (i32.eq (local.get $operation) (i32.const -1))
      (then (return (call $new_string (i32.load (i32.const 4)) (i32.load (i32.const 8))))))
    (i32.store (i32.const 0)
      (if (result i32) (i32.eq (local.get $operation) (i32.const -2))
        (then (call $get_string (i32.load (local.get $arguments)) (i32.const 4)))
        (else
          (call $operate (local.get $operation) (i32.load (i32.const 4)) (i32.load (i32.const 8))
            (i32.load (i32.const 12)) (i32.load (i32.const 16)) (i32.load (i32.const 20))))))
    (call $undefined))

  (func (export "host_interrupt") (result i32) (i32.const 0))
  (func (export "host_promise_rejection") (param i32 i32 i32))
  (func (export "host_module_normalize") (param i32 i32) (result i32) (i32.const 0))
  (func (export "host_module_load") (param i32 i32) (result i32) (i32.const 0))
  (func (export "host_get_timezone_offset") (param i32 i32) (result i32) (i32.const 0)))
