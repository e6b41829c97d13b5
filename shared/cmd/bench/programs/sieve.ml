let n = 20000000
let () =
  let crossed = Array.make n 0 and count = ref 0 in
  for i = 2 to n - 1 do
    if crossed.(i) = 0 then begin
      incr count;
      let j = ref (i + i) in
      while !j < n do crossed.(!j) <- 1; j := !j + i done
    end
  done;
  Printf.printf "%d\n" !count
