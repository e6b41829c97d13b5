(* n insertions into a persistent search tree of up to 100,000 keys.
   Each copies a path, and then the old tree is asked for the key. *)
let n = 500000
type tree = Leaf | Node of tree * int * tree
let rec insert t x =
  match t with
  | Leaf -> Node (Leaf, x, Leaf)
  | Node (left, key, right) ->
    if x < key then Node (insert left x, key, right)
    else if x > key then Node (left, key, insert right x)
    else t
let rec has t x =
  match t with
  | Leaf -> false
  | Node (left, key, right) -> if x < key then has left x else x = key || has right x
let rec run i seed old found =
  if i = n then found
  else
    let key = seed mod 100000 in
    let t = insert old key in
    let more = if has old key then 1 else 0 in
    run (i + 1) (seed * 1105 mod 1000003) t (found + more)
let () = Printf.printf "%d\n" (run 0 54321 Leaf 0)
