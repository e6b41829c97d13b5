let n = 100
let rec random count seed l = if count = 0 then l else random (count - 1) (seed * 1105 mod 1000003) (seed :: l)
let rec split l a b = match l with [] -> (a, b) | x :: rest -> split rest b (x :: a)
let rec merge (a : int list) b =
  match a, b with
  | [], _ -> b
  | _, [] -> a
  | x :: xs, y :: ys -> if x <= y then x :: merge xs b else y :: merge a ys
let rec sort l = match l with [] | [_] -> l | _ -> let (a, b) = split l [] [] in merge (sort a) (sort b)
let rec hash l h = match l with [] -> h | x :: rest -> hash rest ((h * 31 + x) mod 1000003)
let rec rounds round h = if round = n then h else rounds (round + 1) (hash (sort (random 10000 (round + 1) [])) h)
let () = Printf.printf "%d\n" (rounds 0 0)
