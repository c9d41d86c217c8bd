function make_sequence(size, state)
    items = zeros(Int, size)
    for i in 1:size
        items[i] = state % 4
        state = state * 48271 % 2147483647
    end
    items
end

function fill_row!(row, above, item, others)
    row[1] = above[1] + 1
    for j in eachindex(others)
        row[j+1] = min(above[j] + (item != others[j]), above[j+1] + 1, row[j] + 1)
    end
end

function edit_distance(items, others)
    above, row = collect(0:length(others)), zeros(Int, length(others) + 1)
    for item in items
        fill_row!(row, above, item, others)
        above, row = row, above
    end
    above[end]
end

println(edit_distance(make_sequence(26000, 1), make_sequence(26000, 2)))
