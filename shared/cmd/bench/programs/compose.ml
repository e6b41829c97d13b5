let n = 600
let compose f g = Sys.opaque_identity (fun x -> g (f x)) (* or it is one function of three arguments *)
let rec build depth k =
  if depth > 0 then compose (build (depth - 1) (k + 1)) (build (depth - 1) (k + 2))
  else if k mod 2 = 0 then fun x -> x + k
  else fun x -> if x > 100000 then x - 100000 else x + x
let () =
  let total = ref 0 in
  for round = 0 to n - 1 do
    let f = build 6 round in
    for i = 0 to 999 do total := (!total + f i) mod 1000003 done
  done;
  Printf.printf "%d\n" !total
