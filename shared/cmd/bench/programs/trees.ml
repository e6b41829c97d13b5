(* Binary trees: many that die young, beside one that lives on. *)
let n = 16
type tree = Leaf | Node of tree * tree
let rec make depth =
  if depth = 0 then Node (Sys.opaque_identity Leaf, Leaf) (* or it is a constant *)
  else Node (make (depth - 1), make (depth - 1))
let rec count = function
  | Leaf -> 0
  | Node (left, right) -> 1 + count left + count right
let print = Printf.printf "%d\n"
let () =
  print (count (make (n + 1)));
  let old = make n in
  let depth = ref 4 in
  while !depth <= n do
    let total = ref 0 in
    for _ = 1 to 1 lsl (n - !depth + 4) do
      total := !total + count (make !depth)
    done;
    print !total;
    depth := !depth + 2
  done;
  print (count old)
