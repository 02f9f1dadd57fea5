foreach part : ['plan', 'session', 'chip', 'calibrate', 'measure', 'burn', 'program', 'station', 'operations']
  subdir(part)
endforeach
