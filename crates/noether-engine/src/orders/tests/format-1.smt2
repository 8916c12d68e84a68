; noether certificate, format 1
(set-logic QF_LIA)

; path 1 lowers component 1 of the measure
(push 1)
(declare-const x13 Int)
(declare-const x14 Int)
(assert (>= (+ (* 1 x13) 0) 0))
(assert (>= (+ (* (- 1) x13) 4294967295) 0))
(assert (>= (+ (* 1 x14) 0) 0))
(assert (>= (+ (* (- 1) x14) 4294967295) 0))
(assert (>= (+ (* 1 x13) (* (- 1) x14) (- 1)) 0))
(assert (not (>= (+ (* 1 x13) (* (- 1) x14) 17179869184) 0))) ; the goal
(check-sat)
(pop 1)

; path 2 lowers component 1 of the measure
(push 1)
(declare-const x13 Int)
(declare-const x14 Int)
(assert (>= (+ (* 1 x13) 0) 0))
(assert (>= (+ (* (- 1) x13) 4294967295) 0))
(assert (>= (+ (* 1 x14) 0) 0))
(assert (>= (+ (* (- 1) x14) 4294967295) 0))
(assert (>= (+ (* 1 x13) (* (- 1) x14) (- 1)) 0))
(assert (not (>= (+ (* 1 x13) (* (- 1) x14) 17179869184) 0))) ; the goal
(check-sat)
(pop 1)
