entry(i, j) = 1.0 / ((i + j) * (i + j + 1) ÷ 2 + i + 1)

function multiply!(result, source, transposed)
    for i in 0:length(source)-1
        sum = 0.0
        for j in 0:length(source)-1
            sum += (transposed ? entry(j, i) : entry(i, j)) * source[j+1]
        end
        result[i+1] = sum
    end
end

function dot(u, v)
    sum = 0.0
    for i in eachindex(u)
        sum += u[i] * v[i]
    end
    sum
end

function spectral_norm(size)
    u, v, between = ones(size), zeros(size), zeros(size)
    for _ in 1:10
        multiply!(between, u, false)
        multiply!(v, between, true)
        multiply!(between, v, false)
        multiply!(u, between, true)
    end
    sqrt(dot(u, v) / dot(v, v))
end

println(round(Int, 1e9 * spectral_norm(4500)))
