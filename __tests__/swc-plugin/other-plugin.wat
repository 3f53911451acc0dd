;; An SWC plugin that runs before ours. It reads the file `other.txt` READS times, and hands back the
;; tree with its first run of the eight bytes FROM replaced by TO. The test fills those three in.
(module
  (import "env" "__set_transform_result" (func $set_result (param i32 i32)))
  (import "env" "__set_transform_plugin_core_pkg_diagnostics" (func $set_diagnostics (param i32 i32)))
  (import "wasi_snapshot_preview1" "path_open"
    (func $open (param i32 i32 i32 i32 i32 i64 i64 i32 i32) (result i32)))
  (import "wasi_snapshot_preview1" "fd_read" (func $read (param i32 i32 i32 i32) (result i32)))
  (memory (export "memory") 16)
  (data (i32.const 0) "\40\00\00\00\01\00\00\00")
  (data (i32.const 100) "\84\60\60\60\01")
  (data (i32.const 120) "/cwd/other.txt")
  (data (i32.const 200) "FROM")
  (data (i32.const 208) "TO")
  (func (export "__alloc") (param i32) (result i32) (i32.const 1024))
  (func (export "__free") (param i32 i32) (result i32) (i32.const 0))
  (func (export "__get_transform_plugin_core_pkg_diag") (result i32)
    (call $set_diagnostics (i32.const 100) (i32.const 5))
    (i32.const 0))
  (func (export "__transform_plugin_process_impl") (param $tree i32) (param $length i32) (param i32 i32) (result i32)
    (local $count i32) (local $at i32)
    (loop $reads
      (if (i32.lt_u (local.get $count) (i32.const READS))
        (then
          (if (i32.or
                (call $open (i32.const 3) (i32.const 0) (i32.const 120) (i32.const 14) (i32.const 0)
                  (i64.const 2) (i64.const 0) (i32.const 0) (i32.const 16))
                (call $read (i32.load (i32.const 16)) (i32.const 0) (i32.const 1) (i32.const 20)))
            (then (unreachable)))
          (local.set $count (i32.add (local.get $count) (i32.const 1)))
          (br $reads))))
    (local.set $at (local.get $tree))
    (loop $search
      (if (i64.eq (i64.load (local.get $at)) (i64.load (i32.const 200)))
        (then (i64.store (local.get $at) (i64.load (i32.const 208))))
        (else
          (local.set $at (i32.add (local.get $at) (i32.const 1)))
          (br_if $search (i32.lt_u (local.get $at) (i32.add (local.get $tree) (local.get $length)))))))
    (call $set_result (local.get $tree) (local.get $length))
    (i32.const 0)))
