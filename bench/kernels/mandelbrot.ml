let inside cx cy =
  let x = ref 0. and y = ref 0. and step = ref 0 in
  while !step <= 200 && (!x *. !x) +. (!y *. !y) <= 4. do
    let next = (!x *. !x) -. (!y *. !y) +. cx in
    y := (2. *. !x *. !y) +. cy;
    x := next;
    incr step
  done;
  !step > 200

let () =
  let size = 2200 and found = ref 0 in
  let scaled n = 2. *. float n /. float size in
  for row = 0 to size - 1 do
    for column = 0 to size - 1 do
      if inside (scaled column -. 1.5) (scaled row -. 1.) then incr found
    done
  done;
  Printf.printf "%d\n" !found
