let n = 1000
let () =
  let cells = Array.make 40000 1 and total = ref 0 in
  for _ = 1 to n do
    for y = 0 to 199 do
      for x = 0 to 199 do
        let near = cells.(y * 200 + (x + 1) mod 200) + cells.((y + 1) mod 200 * 200 + x) in
        let mixed = (cells.(y * 200 + x) * 3 + near / 3 + x) mod 10007 in
        cells.(y * 200 + x) <- mixed;
        total := !total + mixed / 10
      done;
      total := !total mod 1000003
    done
  done;
  Printf.printf "%d\n" !total
