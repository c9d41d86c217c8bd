function relax!(next, plate, size)
    for row in 1:size-2, column in 2:size-1
        at = row * size + column
        next[at] = 0.25 * (plate[at-size] + plate[at-1] + plate[at+1] + plate[at+size])
    end
end

make_plate(size) = [at <= size ? 100.0 : 1.0 for at in 1:size*size]

function simulate(size, steps)
    plate, next = make_plate(size), make_plate(size)
    for _ in 1:steps
        relax!(next, plate, size)
        plate, next = next, plate
    end
    foldl(+, plate)
end

println(round(Int, simulate(400, 24000)))
