make_matrix(entry, size) = [[entry(i, j) for j in 1:size] for i in 1:size]

function product(a, b)
    make_matrix(length(a)) do i, j
        row, sum = a[i], 0.0
        for k in eachindex(row)
            sum += row[k] * b[k][j]
        end
        sum
    end
end

function run(size, powers)
    step = make_matrix((i, j) -> (1.0 + (i - 1) * (j - 1) % 7) / 1100, size)
    matrix = step
    for _ in 2:powers
        matrix = product(matrix, step)
    end
    trace = 0.0
    for i in 1:size
        trace += matrix[i][i]
    end
    trace
end

println(round(Int, 1e6 * run(300, 40)))
