function inside(cx, cy)
    x, y, step = 0.0, 0.0, 0
    while x * x + y * y <= 4
        step == 200 && return true
        x, y, step = x * x - y * y + cx, 2 * x * y + cy, step + 1
    end
    false
end

function count_grid(size)
    found = 0
    for row in 0:size-1, column in 0:size-1
        found += inside(2.0 * column / size - 1.5, 2.0 * row / size - 1)
    end
    found
end

println(count_grid(2200))
