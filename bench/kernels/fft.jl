function reverse_bits!(re, im, size)
    j = 0
    for i in 1:size-1
        bit = size ÷ 2
        while j >= bit
            j -= bit
            bit ÷= 2
        end
        j += bit
        if i < j
            re[i+1], re[j+1] = re[j+1], re[i+1]
            im[i+1], im[j+1] = im[j+1], im[i+1]
        end
    end
end

function transform!(re, im, cosines, sines)
    size = length(re)
    reverse_bits!(re, im, size)
    half = 1
    while half < size
        stride = size ÷ 2half
        for start in 1:2half:size, k in 0:half-1
            low = start + k
            high = low + half
            c, s = cosines[k*stride+1], sines[k*stride+1]
            x, y = c * re[high] - s * im[high], c * im[high] + s * re[high]
            re[high] = re[low] - x
            im[high] = im[low] - y
            re[low] += x
            im[low] += y
        end
        half *= 2
    end
end

function scale!(items, factor)
    for i in eachindex(items)
        items[i] *= factor
    end
end

function run(size, passes)
    cosines = [cos(2pi * i / size) for i in 0:size-1]
    sines = [-sin(2pi * i / size) for i in 0:size-1]
    re = [float(i % 17) for i in 0:size-1]
    im = [float(i % 5) for i in 0:size-1]
    for _ in 1:passes
        transform!(re, im, cosines, sines)
        scale!(re, 1 / sqrt(size))
        scale!(im, 1 / sqrt(size))
    end
    re[242] + im[820]
end

println(round(Int, 1e3 * run(4096, 16001)))
