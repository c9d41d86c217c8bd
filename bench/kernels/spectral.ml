let size = 4500
let[@inline] entry i j = 1. /. float (((i + j) * (i + j + 1) / 2) + i + 1)

let multiply result source transposed =
  for i = 0 to size - 1 do
    let sum = ref 0. in
    for j = 0 to size - 1 do
      sum := !sum +. ((if transposed then entry j i else entry i j) *. source.(j))
    done;
    result.(i) <- !sum
  done

let dot u v = Array.fold_left ( +. ) 0. (Array.map2 ( *. ) u v)

let () =
  let u = Array.make size 1. and v = Array.make size 0. and between = Array.make size 0. in
  for _ = 1 to 10 do
    multiply between u false;
    multiply v between true;
    multiply between v false;
    multiply u between true
  done;
  Printf.printf "%.0f\n" (1e9 *. sqrt (dot u v /. dot v v))
