const STATE = Ref(UInt64(42))

function next_random!()
    old = STATE[]
    mixed, turn = ((old >> 18 ⊻ old) >> 27) % UInt32, old >> 59
    STATE[] = old * 6364136223846793005 + 1442695040888963407
    mixed >> turn | mixed << (-turn & 31)
end

function table_entry(crc)
    for _ in 1:8
        crc = crc >> 1 ⊻ (isodd(crc) ? 0xedb88320 : 0x00000000)
    end
    crc
end

const TABLE = [table_entry(UInt32(byte)) for byte in 0:255]

function crc_32(buffer, start)
    crc = ~start
    for byte in buffer
        crc = TABLE[(crc⊻byte)&255+1] ⊻ crc >> 8
    end
    ~crc
end

function run(size, passes)
    buffer, crc = zeros(UInt8, size), UInt32(0)
    for _ in 1:passes
        for i in eachindex(buffer)
            buffer[i] = next_random!() % UInt8
        end
        crc = crc_32(buffer, crc)
    end
    crc
end

println(run(65536, 4000))
