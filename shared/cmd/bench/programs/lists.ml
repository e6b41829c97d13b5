(* n times, a list of 1,000 goes through map twice, and then fold. *)
let n = 8000
let rec range from last = if from > last then [] else from :: range (from + 1) last
let rec rounds round total =
  if round = n then total
  else
    let k = round mod 7 in
    let moved = List.map (fun x -> x + round) (range 1 1000) in
    let scaled = List.map (fun x -> x * k) moved in
    rounds (round + 1) (List.fold_left (fun a x -> a + x) total scaled mod 1000003)
let () = Printf.printf "%d\n" (rounds 0 0)
