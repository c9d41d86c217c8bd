type body = {
  mutable x : float; mutable y : float; mutable z : float;
  mutable vx : float; mutable vy : float; mutable vz : float;
  mass : float;
}

let star = { x = 0.; y = 0.; z = 0.; vx = 0.; vy = 0.; vz = 0.; mass = 1. }

let planet radius =
  { star with x = radius; z = 0.01 *. radius; vy = 1. /. sqrt radius; vz = 0.001; mass = 0.00001 }

let bodies = [| star; planet 5.; planet 9.; planet 19.; planet 30. |]

let[@inline] push body dx dy dz scale =
  body.vx <- body.vx +. (dx *. scale);
  body.vy <- body.vy +. (dy *. scale);
  body.vz <- body.vz +. (dz *. scale)

let[@inline] attract a b dt =
  let dx = b.x -. a.x and dy = b.y -. a.y and dz = b.z -. a.z in
  let squared = (dx *. dx) +. (dy *. dy) +. (dz *. dz) in
  let pull = dt /. (squared *. sqrt squared) in
  push a dx dy dz (b.mass *. pull);
  push b dx dy dz (-.(a.mass *. pull))

let advance dt =
  let last = Array.length bodies - 1 in
  for i = 0 to last do
    let body = bodies.(i) in
    for j = i + 1 to last do
      attract body bodies.(j) dt
    done;
    body.x <- body.x +. (dt *. body.vx);
    body.y <- body.y +. (dt *. body.vy);
    body.z <- body.z +. (dt *. body.vz)
  done

let () =
  for _ = 1 to 15_000_000 do
    advance 0.001
  done;
  Printf.printf "%.0f\n" (1e4 *. (bodies.(1).x -. bodies.(0).x))
