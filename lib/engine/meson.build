foreach part : ['plan', 'session', 'chip', 'calibrate', 'measure', 'burn', 'program', 'operations']
  subdir(part)
endforeach
