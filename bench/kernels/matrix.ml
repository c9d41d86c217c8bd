let size = 300
let make_matrix entry = Array.init size (fun i -> Array.init size (entry i))

let product a b =
  make_matrix (fun i j ->
      let row = a.(i) and sum = ref 0. in
      for k = 0 to size - 1 do
        sum := !sum +. (row.(k) *. b.(k).(j))
      done;
      !sum)

let () =
  let step = make_matrix (fun i j -> (1. +. float (i * j mod 7)) /. 1100.) in
  let matrix = ref step and trace = ref 0. in
  for _ = 2 to 40 do
    matrix := product !matrix step
  done;
  Array.iteri (fun i row -> trace := !trace +. row.(i)) !matrix;
  Printf.printf "%.0f\n" (1e6 *. !trace)
