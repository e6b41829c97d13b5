let n = 13
let column = Array.make n 0
let rising = Array.make (2 * n) 0
let falling = Array.make (2 * n) 0
let found = ref 0
let rec place row =
  if row = n then incr found
  else
    for c = 0 to n - 1 do
      if column.(c) + rising.(row + c) + falling.(row - c + n) = 0 then begin
        column.(c) <- 1; rising.(row + c) <- 1; falling.(row - c + n) <- 1;
        place (row + 1);
        column.(c) <- 0; rising.(row + c) <- 0; falling.(row - c + n) <- 0
      end
    done
let () = place 0; Printf.printf "%d\n" !found
