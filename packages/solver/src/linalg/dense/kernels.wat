;; The dense loops of the multifrontal method, two doubles at a time. `npm run build` assembles this into kernels-binary.ts.
;; Matrices are stored by columns. Addresses and strides are in bytes; rows, columns and sizes are counts.
;; No operation is fused or reordered by the engine, so every processor gives the same bits.
(module
  (import "workspace" "memory" (memory 1))

  ;; Zeroes a lower triangle, and 7 or 8 entries past the end of each column: other loops overrun, and subnormal leftovers are slow.
  (func (export "clearLower") (param $matrix i32) (param $stride i32) (param $size i32)
    (local $at i32) (local $end i32)
    (loop $columns
      (local.set $at (local.get $matrix))
      (local.set $end (i32.add (local.get $at) (i32.shl (i32.add (local.get $size) (i32.const 7)) (i32.const 3))))
      (loop $rows
        (v128.store (local.get $at) (v128.const f64x2 0 0))
        (br_if $rows (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 16))) (local.get $end))))
      (local.set $matrix (i32.add (local.get $matrix) (i32.add (local.get $stride) (i32.const 8))))
      (br_if $columns (local.tee $size (i32.sub (local.get $size) (i32.const 1))))))

  ;; Copies the first columns of a lower triangle end to end, to a lower address or one clear of it. May write one entry more.
  (func (export "copyLower") (param $to i32) (param $matrix i32) (param $stride i32) (param $size i32) (param $columns i32)
    (local $at i32) (local $bytes i32)
    (local.set $bytes (i32.shl (local.get $size) (i32.const 3)))
    (loop $columns
      (local.set $at (i32.const 0))
      (loop $rows
        (v128.store (i32.add (local.get $to) (local.get $at)) (v128.load (i32.add (local.get $matrix) (local.get $at))))
        (br_if $rows (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 16))) (local.get $bytes))))
      (local.set $to (i32.add (local.get $to) (local.get $bytes)))
      (local.set $bytes (i32.sub (local.get $bytes) (i32.const 8)))
      (local.set $matrix (i32.add (local.get $matrix) (i32.add (local.get $stride) (i32.const 8))))
      (br_if $columns (local.tee $columns (i32.sub (local.get $columns) (i32.const 1))))))

  ;; matrix[places[i], places[j]] += block[i, j], for a block as copyLower leaves it, and ascending 32-bit places.
  (func (export "extendAdd") (param $matrix i32) (param $stride i32) (param $block i32) (param $places i32) (param $size i32)
    (local $end i32) (local $place i32) (local $column i32) (local $to i32)
    (local.set $end (i32.add (local.get $places) (i32.shl (local.get $size) (i32.const 2))))
    (loop $columns
      (local.set $column (i32.add (local.get $matrix) (i32.mul (i32.load (local.get $places)) (local.get $stride))))
      (local.set $place (local.get $places))
      (loop $rows
        (local.set $to (i32.add (local.get $column) (i32.shl (i32.load (local.get $place)) (i32.const 3))))
        (f64.store (local.get $to) (f64.add (f64.load (local.get $to)) (f64.load (local.get $block))))
        (local.set $block (i32.add (local.get $block) (i32.const 8)))
        (br_if $rows (i32.lt_u (local.tee $place (i32.add (local.get $place) (i32.const 4))) (local.get $end))))
      (br_if $columns (i32.lt_u (local.tee $places (i32.add (local.get $places) (i32.const 4))) (local.get $end)))))

  ;; to = from - A x, where x is a row of another matrix of A's stride. Rows are rounded up to a multiple of 8.
  (func (export "subtractColumns")
    (param $to i32) (param $from i32) (param $a i32) (param $x i32) (param $stride i32) (param $rows i32) (param $columns i32)
    (local $offset i32) (local $end i32) (local $at i32)
    (local $factor v128) (local $y0 v128) (local $y1 v128) (local $y2 v128) (local $y3 v128)
    (local.set $end (i32.mul (local.get $columns) (local.get $stride)))
    (loop $strips
      (local.set $y0 (v128.load (local.get $from)))
      (local.set $y1 (v128.load offset=16 (local.get $from)))
      (local.set $y2 (v128.load offset=32 (local.get $from)))
      (local.set $y3 (v128.load offset=48 (local.get $from)))
      (local.set $offset (i32.const 0))
      (if (local.get $end) (then
        (loop $terms
          (local.set $factor (v128.load64_splat (i32.add (local.get $x) (local.get $offset))))
          (local.set $at (i32.add (local.get $a) (local.get $offset)))
          (local.set $y0 (f64x2.sub (local.get $y0) (f64x2.mul (local.get $factor) (v128.load (local.get $at)))))
          (local.set $y1 (f64x2.sub (local.get $y1) (f64x2.mul (local.get $factor) (v128.load offset=16 (local.get $at)))))
          (local.set $y2 (f64x2.sub (local.get $y2) (f64x2.mul (local.get $factor) (v128.load offset=32 (local.get $at)))))
          (local.set $y3 (f64x2.sub (local.get $y3) (f64x2.mul (local.get $factor) (v128.load offset=48 (local.get $at)))))
          (br_if $terms (i32.ne (local.tee $offset (i32.add (local.get $offset) (local.get $stride))) (local.get $end))))))
      (v128.store (local.get $to) (local.get $y0))
      (v128.store offset=16 (local.get $to) (local.get $y1))
      (v128.store offset=32 (local.get $to) (local.get $y2))
      (v128.store offset=48 (local.get $to) (local.get $y3))
      (local.set $to (i32.add (local.get $to) (i32.const 64)))
      (local.set $from (i32.add (local.get $from) (i32.const 64)))
      (local.set $a (i32.add (local.get $a) (i32.const 64)))
      (br_if $strips (i32.gt_s (local.tee $rows (i32.sub (local.get $rows) (i32.const 8))) (i32.const 0)))))

  ;; to = factor * from. Rows are rounded up to a multiple of 2, and to at least 2.
  (func (export "scale") (param $to i32) (param $from i32) (param $factor f64) (param $rows i32)
    (loop $pairs
      (v128.store (local.get $to) (f64x2.mul (f64x2.splat (local.get $factor)) (v128.load (local.get $from))))
      (local.set $to (i32.add (local.get $to) (i32.const 16)))
      (local.set $from (i32.add (local.get $from) (i32.const 16)))
      (br_if $pairs (i32.gt_s (local.tee $rows (i32.sub (local.get $rows) (i32.const 2))) (i32.const 0)))))

  ;; The largest absolute value among so many doubles, or 0. It passes over NaN.
  (func (export "largest") (param $from i32) (param $rows i32) (result f64)
    (local $even v128) (local $odd v128)
    (block $done (loop $fours
      (br_if $done (i32.lt_s (local.get $rows) (i32.const 4)))
      (local.set $even (f64x2.pmax (local.get $even) (f64x2.abs (v128.load (local.get $from)))))
      (local.set $odd (f64x2.pmax (local.get $odd) (f64x2.abs (v128.load offset=16 (local.get $from)))))
      (local.set $from (i32.add (local.get $from) (i32.const 32)))
      (local.set $rows (i32.sub (local.get $rows) (i32.const 4)))
      (br $fours)))
    (block $done (loop $rest
      (br_if $done (i32.le_s (local.get $rows) (i32.const 0)))
      (local.set $odd (f64x2.pmax (local.get $odd) (f64x2.abs (v128.load64_splat (local.get $from)))))
      (local.set $from (i32.add (local.get $from) (i32.const 8)))
      (local.set $rows (i32.sub (local.get $rows) (i32.const 1)))
      (br $rest)))
    (local.set $even (f64x2.pmax (local.get $even) (local.get $odd)))
    (f64.max (f64x2.extract_lane 0 (local.get $even)) (f64x2.extract_lane 1 (local.get $even))))

  ;; Rewrites a matrix as strips of 4 rows, each of which is then read from end to end.
  (func (export "pack") (param $to i32) (param $matrix i32) (param $stride i32) (param $rows i32) (param $columns i32)
    (local $at i32) (local $left i32)
    (loop $strips
      (local.set $at (local.get $matrix))
      (local.set $left (local.get $columns))
      (loop $entries
        (v128.store (local.get $to) (v128.load (local.get $at)))
        (v128.store offset=16 (local.get $to) (v128.load offset=16 (local.get $at)))
        (local.set $to (i32.add (local.get $to) (i32.const 32)))
        (local.set $at (i32.add (local.get $at) (local.get $stride)))
        (br_if $entries (local.tee $left (i32.sub (local.get $left) (i32.const 1)))))
      (local.set $matrix (i32.add (local.get $matrix) (i32.const 32)))
      (br_if $strips (i32.gt_s (local.tee $rows (i32.sub (local.get $rows) (i32.const 4))) (i32.const 0)))))

  ;; Four columns of C -= A B', for a packed A and one strip of a packed B. Each 4 by 4 tile is summed in 8 registers.
  (func $subtractStrip (param $c i32) (param $stride i32) (param $a i32) (param $strip i32) (param $stripEnd i32) (param $rows i32)
    (local $b i32) (local $at i32) (local $top v128) (local $bottom v128) (local $factor v128)
    (local $top0 v128) (local $top1 v128) (local $top2 v128) (local $top3 v128)
    (local $bottom0 v128) (local $bottom1 v128) (local $bottom2 v128) (local $bottom3 v128)
    (loop $tiles
      (local.set $top0 (local.tee $top1 (local.tee $top2 (local.tee $top3 (v128.const f64x2 0 0)))))
      (local.set $bottom0 (local.tee $bottom1 (local.tee $bottom2 (local.tee $bottom3 (v128.const f64x2 0 0)))))
      (local.set $b (local.get $strip))
      (loop $terms
        (local.set $top (v128.load (local.get $a)))
        (local.set $bottom (v128.load offset=16 (local.get $a)))
        (local.set $factor (v128.load64_splat (local.get $b)))
        (local.set $top0 (f64x2.add (local.get $top0) (f64x2.mul (local.get $top) (local.get $factor))))
        (local.set $bottom0 (f64x2.add (local.get $bottom0) (f64x2.mul (local.get $bottom) (local.get $factor))))
        (local.set $factor (v128.load64_splat offset=8 (local.get $b)))
        (local.set $top1 (f64x2.add (local.get $top1) (f64x2.mul (local.get $top) (local.get $factor))))
        (local.set $bottom1 (f64x2.add (local.get $bottom1) (f64x2.mul (local.get $bottom) (local.get $factor))))
        (local.set $factor (v128.load64_splat offset=16 (local.get $b)))
        (local.set $top2 (f64x2.add (local.get $top2) (f64x2.mul (local.get $top) (local.get $factor))))
        (local.set $bottom2 (f64x2.add (local.get $bottom2) (f64x2.mul (local.get $bottom) (local.get $factor))))
        (local.set $factor (v128.load64_splat offset=24 (local.get $b)))
        (local.set $top3 (f64x2.add (local.get $top3) (f64x2.mul (local.get $top) (local.get $factor))))
        (local.set $bottom3 (f64x2.add (local.get $bottom3) (f64x2.mul (local.get $bottom) (local.get $factor))))
        (local.set $a (i32.add (local.get $a) (i32.const 32)))
        (br_if $terms (i32.ne (local.tee $b (i32.add (local.get $b) (i32.const 32))) (local.get $stripEnd))))
      (local.set $at (local.get $c))
      (v128.store (local.get $at) (f64x2.sub (v128.load (local.get $at)) (local.get $top0)))
      (v128.store offset=16 (local.get $at) (f64x2.sub (v128.load offset=16 (local.get $at)) (local.get $bottom0)))
      (local.set $at (i32.add (local.get $at) (local.get $stride)))
      (v128.store (local.get $at) (f64x2.sub (v128.load (local.get $at)) (local.get $top1)))
      (v128.store offset=16 (local.get $at) (f64x2.sub (v128.load offset=16 (local.get $at)) (local.get $bottom1)))
      (local.set $at (i32.add (local.get $at) (local.get $stride)))
      (v128.store (local.get $at) (f64x2.sub (v128.load (local.get $at)) (local.get $top2)))
      (v128.store offset=16 (local.get $at) (f64x2.sub (v128.load offset=16 (local.get $at)) (local.get $bottom2)))
      (local.set $at (i32.add (local.get $at) (local.get $stride)))
      (v128.store (local.get $at) (f64x2.sub (v128.load (local.get $at)) (local.get $top3)))
      (v128.store offset=16 (local.get $at) (f64x2.sub (v128.load offset=16 (local.get $at)) (local.get $bottom3)))
      (local.set $c (i32.add (local.get $c) (i32.const 32)))
      (br_if $tiles (i32.gt_s (local.tee $rows (i32.sub (local.get $rows) (i32.const 4))) (i32.const 0)))))

  ;; C -= A B' in the lower triangle's rows from $first, a multiple of 4, to before $last. A and B are packed, with $depth columns.
  ;; Whole tiles are written, so C needs 3 spare rows and columns.
  (func (export "subtractProduct")
    (param $c i32) (param $stride i32) (param $a i32) (param $b i32) (param $depth i32) (param $first i32) (param $last i32)
    (local $column i32) (local $row i32) (local $rowBytes i32)
    (local.set $rowBytes (i32.shl (local.get $depth) (i32.const 3)))
    (loop $strips
      (local.set $row (select (local.get $first) (local.get $column) (i32.gt_u (local.get $first) (local.get $column))))
      (call $subtractStrip
        (i32.add (local.get $c) (i32.shl (local.get $row) (i32.const 3)))
        (local.get $stride)
        (i32.add (local.get $a) (i32.mul (local.get $row) (local.get $rowBytes)))
        (local.get $b)
        (local.tee $b (i32.add (local.get $b) (i32.shl (local.get $rowBytes) (i32.const 2))))
        (i32.sub (local.get $last) (local.get $row)))
      (local.set $c (i32.add (local.get $c) (i32.shl (local.get $stride) (i32.const 2))))
      (br_if $strips (i32.lt_u (local.tee $column (i32.add (local.get $column) (i32.const 4))) (local.get $last))))))
