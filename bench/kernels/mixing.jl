function mix(z)
    z = (z ⊻ z >> 30) * 0xbf58476d1ce4e5b9
    z = (z ⊻ z >> 27) * 0x94d049bb133111eb
    z ⊻ z >> 31
end

function digest(state, count)
    hash = 0xcbf29ce484222325
    for _ in 1:count
        state += 0x9e3779b97f4a7c15
        hash = (hash ⊻ mix(state)) * 0x00000100000001b3
    end
    hash
end

println(digest(UInt64(1), 600000000))
