let n = 15000
let () =
  let found = ref 0 in
  for round = 0 to n - 1 do
    let line = ref "" and start = ref 0 in
    for i = 0 to 99 do line := !line ^ string_of_int ((round + i * i) mod 1000) ^ " " done;
    for i = 0 to String.length !line - 1 do
      if !line.[i] = ' ' then begin
        if String.sub !line !start (i - !start) = "121" then incr found;
        start := i + 1
      end
    done
  done;
  Printf.printf "%d\n" !found
